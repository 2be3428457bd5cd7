"""A cyclone centre's name and product id are typed once."""

import json

import pytest

from authoring.codes.alert import Mode
from authoring.draft.centre_settings import remember_centre, with_centre
from authoring.draft.document import new_draft
from authoring.errors import InputError
from tests.building import NOW, cwml, tex

NAMES = ("productID", "Source", "issuedBy", "capSender")
DARWIN = dict(zip(NAMES, ("IDD20150", "Cyclone Warning Centre", "the centre, Darwin", "cap@example.org"), strict=True))


def started(home, **typed):
    document = with_centre(new_draft("cwml", Mode.OPERATIONAL, NOW).set_named(**typed), home)
    return {name: document.top.text(name) for name in NAMES}


def test_a_new_advice_starts_with_the_centre_of_the_last_and_keeps_what_it_has(home):
    assert not any(started(home).values())
    remember_centre(cwml().set_named(**DARWIN), home)
    assert started(home) == DARWIN
    assert started(home, productID="IDD20151") == DARWIN | {"productID": "IDD20151"}


def test_practice_is_remembered_until_a_real_advice_and_never_after_one(home):
    practice = cwml(mode="exercise").set_named(productID="IDX1")
    remember_centre(practice, home)
    assert started(home)["productID"] == "IDX1"
    remember_centre(cwml().set_named(**DARWIN), home)
    remember_centre(practice, home)
    assert started(home) == DARWIN


def test_a_tsunami_bulletin_neither_gives_nor_takes_settings(home):
    bulletin = tex()
    remember_centre(bulletin, home)
    assert not home.exists()
    assert with_centre(bulletin, home) is bulletin


def test_version_one_is_read(home):
    home.mkdir()
    stored = {"format": "bulletin-desk cyclone centre", "version": 1, "product_id": "IDW24100", "centre": "Perth"}
    (home / "cyclone-centre.json").write_text(json.dumps(stored), "utf-8-sig")
    assert list(started(home).values()) == ["IDW24100", "Perth", "", ""]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"format":\n', "broken at line 2"),
        (b"[]", "not a cyclone centre's settings"),
        (b'{"format": "bulletin-desk cyclone centre", "version": 2}', "of version 2"),
        (b'{"format": "bulletin-desk cyclone centre", "version": 1, "centre": 4}', "“centre” must be text"),
        (b'{"centre": "\xe9"}', "not JSON in UTF-8"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_never_replaced(home, content, cause):
    home.mkdir()
    path = home / "cyclone-centre.json"
    path.write_bytes(content)
    assert cause in with_centre(cwml(), home).notes[0].message
    with pytest.raises(InputError, match=cause):
        remember_centre(cwml(), home)
    assert path.read_bytes() == content
