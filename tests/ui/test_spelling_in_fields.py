import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.building import cwml, tex


@pytest.fixture(params=["prose", "line"])
def typing(request, driver):
    """Types into a field of either kind, and returns its editor."""
    document, name = (tex(), "evaluation") if request.param == "prose" else (cwml(), "issuedBy")
    driver.window.workplace.station.spelling.load()
    driver.window.edit(document)

    def type_in(text):
        driver.type(name, text)
        QApplication.processEvents()
        return driver.field(name)

    return type_in


def underlined(field):
    return [field.shown()[start:end] for start, end in field.underlined]


def listed(driver):
    rows = driver.editor.findings.list
    return [text for row in range(rows.count()) if "misspelt" in (text := rows.item(row).text())]


def choose(start):
    menu = QApplication.activePopupWidget()
    menu.setActiveAction(next(action for action in menu.actions() if action.text().startswith(start)))
    QTest.keyClick(menu, Qt.Key.Key_Return)
    QApplication.processEvents()


def test_a_word_is_flagged_only_once_it_is_finished(driver, typing):
    field = typing("Go to higher grund")
    assert (underlined(field), listed(driver)) == ([], [])
    QTest.keyClicks(field, " and the the")
    assert underlined(field) == ["grund"]
    assert listed(driver)[0].startswith("Check: “grund” seems to be misspelt. Did you mean “ground”?")
    QTest.keyClick(field, Qt.Key.Key_Home)
    QApplication.processEvents()
    assert underlined(field) == ["grund", "the the"]


def test_leaving_the_field_finishes_the_word_and_the_review_never_waits_for_that(driver, typing):
    field = typing("Go to higher grund")
    review = driver.window.workplace.issuer.review(driver.window.session.document)
    assert "spelling" in [finding.code for finding in review.warnings]
    QTest.keyClick(field, Qt.Key.Key_Tab)
    QApplication.processEvents()
    assert (underlined(field), len(listed(driver))) == (["grund"], 1)


def test_f7_finds_the_word_from_another_page_and_its_mending_is_one_step_of_undo(driver, typing):
    path = typing("Go to higher grund.").objectName()
    driver.editor.turn_page(1)
    QTest.keyClick(driver.window, Qt.Key.Key_F7)
    choose("ground")
    session = driver.window.session
    assert (session.document.at(path).node.text, listed(driver)) == ("Go to higher ground.", [])
    assert driver.editor.form.find_widget(path).shown() == "Go to higher ground."
    session.history.undo()
    assert underlined(driver.editor.form.find_widget(path)) == ["grund"]


def test_the_context_menu_adds_a_word_for_every_open_draft(driver, typing, home):
    field, first = typing("wharfside is closed."), driver.editor
    driver.window.edit(tex(evaluation="Leave the wharfside."))
    second = driver.editor
    assert len(listed(driver)) == 1
    driver.window.show_draft(first)
    field.contextMenuEvent(QContextMenuEvent(QContextMenuEvent.Reason.Mouse, QPoint(20, 10), QPoint(20, 10)))
    assert any("Paste" in action.text() for action in QApplication.activePopupWidget().actions())
    choose("&Add “wharfside”")
    assert (underlined(field), listed(driver)) == ([], [])
    assert "wharfside" in (home / "templates" / "words.toml").read_text()
    driver.window.show_draft(second)
    assert listed(driver) == []


def test_a_list_that_cannot_be_written_is_told(driver, typing, home):
    typing("wharfside is closed.")
    home.mkdir(exist_ok=True)
    (home / "templates").write_text("in the way")
    QTest.keyClick(driver.window, Qt.Key.Key_F7)
    choose("&Add")
    assert "“wharfside” was not added" in driver.said[-1]


def test_an_opened_draft_is_underlined_once_the_lists_have_loaded(driver, qtbot):
    driver.window.edit(tex(evaluation="🌊 Go to higher grund."))
    qtbot.waitUntil(lambda: driver.window.workplace.station.spelling.is_loaded and bool(listed(driver)), timeout=20000)
    (selection,) = driver.field("evaluation").extraSelections()
    assert selection.cursor.selectedText() == "grund"
