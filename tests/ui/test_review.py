import re
from datetime import timedelta
from threading import Event

from PySide6.QtWidgets import QApplication, QScrollArea

from tests.building import KODIAK, example, tex
from ui.events import review_map
from ui.events.review import ReviewDialog


def opened(driver, document):
    dialog = ReviewDialog(driver.window, document, "duty")
    dialog.show()
    QApplication.processEvents()
    return dialog


def issue(dialog):
    dialog.acknowledged.setChecked(True)
    dialog.confirm.click()
    return dialog.issued


def test_it_opens_on_the_summary_which_keeps_up_with_the_clock_and_then_draws_the_map(driver, qtbot, clock):
    dialog = opened(driver, tex(site=[KODIAK]))
    assert driver.labels(dialog.summary)[:2] == ["WARNING", "Kennedy Entrance, Alaska to Unimak Pass, Alaska."]
    clock.now += timedelta(minutes=3)
    dialog.tick()
    assert any("9 minutes ago" in text for text in driver.labels(dialog.summary))
    qtbot.waitUntil(lambda: bool(dialog.map.map), timeout=30000)
    assert {"WARNING", "ADVISORY"} <= set(dialog.map.map.view.labels)


def test_issuing_does_not_wait_for_the_map(driver, qtbot, monkeypatch):
    started, released = Event(), Event()
    monkeypatch.setattr(review_map, "_read_ahead", lambda *_: started.set() or released.wait(60))
    dialog = opened(driver, tex())
    qtbot.waitUntil(started.is_set, timeout=30000)
    try:
        assert issue(dialog) and not dialog.map.map
    finally:
        released.set()


def test_a_map_that_fails_says_so_and_stops_nothing(driver, qtbot, monkeypatch):
    monkeypatch.setattr("ui.map.bulletin_map.BulletinMap.show_sheet", lambda *_: 1 / 0)
    dialog = opened(driver, tex())
    qtbot.waitUntil(lambda: "cannot be drawn" in dialog.map.note.text(), timeout=30000)
    assert issue(dialog)


def test_findings_are_must_fix_and_check(driver):
    dialog = opened(driver, tex(evaluation="Go to higher grund.").set_named(depth="deep"))
    said = " ".join(driver.labels(dialog))
    assert "Must fix: Depth" in said and "Check: “grund”" in said
    assert not re.search(r"(?i)\berrors?\b|\bwarnings\b|Warning:", said)
    assert not dialog.confirm.isEnabled()


def test_what_turns_up_after_the_review_is_shown_and_can_then_be_accepted(driver, clock):
    assert issue(opened(driver, tex(TWCEventID="other")))
    dialog = opened(driver, tex())
    clock.now -= timedelta(minutes=1)
    assert not issue(dialog)
    said = " ".join(driver.labels(dialog))
    assert "Check: The clock says" in said and "something new to check" in said and "acknowledged" not in said
    assert not dialog.confirm.isEnabled()
    assert issue(dialog)


def test_an_error_that_turns_up_after_the_review_blocks_it(driver):
    dialog = opened(driver, tex())
    assert issue(opened(driver, tex()))
    assert not issue(dialog)
    assert "something you must fix" in " ".join(driver.labels(dialog))


def test_it_fits_a_small_screen_with_the_whole_summary_in_view(driver):
    driver.window.resize(1366, 740)
    for word in ("Aleutian", "Pacific", "Queensland"):
        dialog = opened(driver, example(word))
        summary = next(area for area in dialog.findChildren(QScrollArea) if area.accessibleName() == "Summary")
        assert (dialog.width() <= 1366, dialog.height() <= 700, summary.verticalScrollBar().maximum()) == (
            True,
            True,
            0,
        )
        dialog.close()
