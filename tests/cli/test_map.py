import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from PySide6.QtGui import QImage

from authoring import cli
from authoring.draft.file import draft_text, save_draft
from tests.building import example
from ui.map import following

ROOT = Path(__file__).parents[2]


@pytest.fixture
def draft(tmp_path):
    def saved(word):
        save_draft(example(word), tmp_path / "draft.bulletin")
        return str(tmp_path / "draft.bulletin")

    return saved


@pytest.mark.parametrize("word", ["cyclone", "Hawaii"])
def test_the_map_is_written_with_no_display(draft, tmp_path, word):
    bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "QT_QPA_PLATFORM"}
    command = [sys.executable, "-m", "ui", "render", draft(word), "--to", "map", "-o", str(tmp_path / "map.png")]
    done = subprocess.run(command, cwd=ROOT, env=bare, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (0, "")
    assert QImage(str(tmp_path / "map.png")).size().toTuple() == (2200, 1800)


def test_the_map_needs_a_file_and_a_painter(draft, tmp_path, capsys):
    assert cli.main(["render", draft("cyclone"), "--to", "map"], None, following) == 2
    assert "name its file with -o" in capsys.readouterr().err
    assert cli.main(["render", draft("cyclone"), "--to", "map", "-o", str(tmp_path / "map.png")], None) == 2
    assert "painted with Qt" in capsys.readouterr().err


def test_the_map_follows_an_issue_in_a_folder_of_its_own(draft, home, capsys):
    assert cli.main(["issue", draft("cyclone"), "--by", "Duty officer"], None, following) == 0
    folder = Path(capsys.readouterr().out.strip())
    assert following._started[-1].wait(120) == 0
    (picture,) = (home / "outbox-practice-extras" / folder.relative_to(home / "outbox-practice")).iterdir()
    assert picture.name.startswith("messageMAP-")
    assert QImage(str(picture)).width() == 2200
    assert not list(folder.glob("*.png"))


def test_a_map_that_cannot_be_started_does_not_fail_the_issue(draft, monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(following, "sys", SimpleNamespace(executable=str(tmp_path / "absent")))
    assert cli.main(["issue", draft("cyclone"), "--by", "Duty officer"], None, following) == 0
    printed = capsys.readouterr()
    assert Path(printed.out.strip()).is_dir()
    assert "was issued, but its map could not be started" in printed.err


def test_a_map_that_cannot_be_drawn_leaves_the_reason(home, monkeypatch):
    monkeypatch.setattr("ui.display.missing_packages", lambda x11: ["libegl1"])
    following._write_map(home, home / "extras", draft_text(example("cyclone")))
    (note,) = (home / "extras").iterdir()
    assert note.name.endswith(".failed.txt")
    assert "apt-get install libegl1" in note.read_text()
