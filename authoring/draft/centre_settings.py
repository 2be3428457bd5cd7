"""What a cyclone warning centre types once: its name, its product id and its CAP address."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

from authoring.atomic import make_folder, write_atomically
from authoring.dictionary.loader import dictionary
from authoring.draft.document import Document
from authoring.draft.findings import warning
from authoring.errors import InputError
from authoring.settings_file import read_settings

FORMAT = "bulletin-desk cyclone centre"
VERSION = 1
#: Each setting, and the field of an advice that it fills.
_FIELDS = {"product_id": "productID", "centre": "Source", "issued_by": "issuedBy", "cap_sender": "capSender"}


@dataclass(frozen=True)
class _Settings:
    texts: dict[str, str]
    #: Whether they came from a real advice.
    is_operational: bool = False


def _path(home: Path) -> Path:
    return home / "cyclone-centre.json"


def _checked(stored: object) -> _Settings:
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError("It is not a cyclone centre's settings.")
    if stored.get("version") != VERSION:
        raise InputError(f"It is of version {stored.get('version')}, and this program reads version {VERSION}.")
    texts = {name: stored.get(name, "") for name in _FIELDS}
    for name, text in texts.items():
        if not isinstance(text, str):
            raise InputError(f"“{name}” must be text in quotes.")
    return _Settings(texts, stored.get("operational") is True)


def _load(home: Path) -> _Settings:
    stored = read_settings(_path(home), "The centre's settings", lambda path: _checked(json.loads(path.read_bytes())))
    return stored or _Settings({})


def with_centre(document: Document, home: Path) -> Document:
    """An advice with the remembered settings in whichever of their fields are empty."""
    if document.dictionary is not dictionary("cwml"):
        return document
    try:
        texts = _load(home).texts
    except InputError as problem:
        return replace(document, notes=(*document.notes, warning("", "override-broken", str(problem))))
    empty = [name for name in texts if not document.top.text(_FIELDS[name])]
    return document.set_named(**{_FIELDS[name]: texts[name] for name in empty})


def remember_centre(document: Document, home: Path) -> None:
    """Keep an advice's centre for the next cyclone. Practice never replaces what a real advice gave."""
    if document.dictionary is not dictionary("cwml"):
        return
    before, is_operational = _load(home), document.declared_mode.is_real
    if before.is_operational and not is_operational:
        return
    texts = {name: document.top.text(field) for name, field in _FIELDS.items()}
    if _Settings(texts, is_operational) == before or not any(texts.values()):
        return
    make_folder(home)
    stored = {"format": FORMAT, "version": VERSION, **texts, "operational": is_operational}
    write_atomically(_path(home), f"{json.dumps(stored, indent=1)}\n".encode())
