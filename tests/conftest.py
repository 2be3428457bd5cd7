import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["XML_CATALOG_FILES"] = str(SHARED / "schemas" / "catalog.xml")


@pytest.fixture(scope="session")
def shared():
    """The specifications' samples and schemas, which may not be redistributed with the project."""
    if not (SHARED / "samples").is_dir():
        if os.environ.get("BULLETIN_DESK_REQUIRE_SHARED"):
            pytest.fail(f"{SHARED} is required here")
        pytest.skip("the reference samples are not in ../shared")
    return SHARED


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the user's own data."""
    folder = tmp_path / "home"
    monkeypatch.setenv("BULLETIN_DESK_HOME", str(folder))
    return folder
