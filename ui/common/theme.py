"""Light and dark colours. Colour only ever repeats what words already say."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QWidget


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    text: str
    quiet: str
    line: str
    accent: str
    error: str
    error_ground: str
    warning: str
    warning_ground: str
    changed: str


LIGHT = Colours(
    window="#f3f4f6",
    base="#ffffff",
    text="#1b1f24",
    quiet="#5c6570",
    line="#c6ccd4",
    accent="#1560bd",
    error="#b3261e",
    error_ground="#fde7e5",
    warning="#8a5a00",
    warning_ground="#fff3d1",
    changed="#dff3e2",
)
DARK = Colours(
    window="#23272d",
    base="#191c20",
    text="#e6e9ed",
    quiet="#a0a9b4",
    line="#48505a",
    accent="#6cb0ff",
    error="#ff9088",
    error_ground="#4a2523",
    warning="#f0c05a",
    warning_ground="#433716",
    changed="#1f3d27",
)

_SHEET = """
QLabel[role="title"] {{ font-size: 15pt; font-weight: 600; }}
QLabel[role="brand"] {{ font-size: 24pt; font-weight: 600; }}
QLabel[role="heading"] {{ font-weight: 600; color: {quiet}; padding: 10px 0 2px 0; qproperty-indent: 0; }}
QLabel[role="alerted"] {{ font-size: 12pt; font-weight: 700; }}
QLabel[role="topic"] {{ font-size: 11pt; color: {quiet}; }}
QLabel[role="plain"] {{ font-size: 11pt; }}
QLabel[role="drill"] {{ background: #ffd400; color: black; padding: 8px; }}
QCommandLinkButton {{ background: {base}; border: 1px solid {line}; border-radius: 6px; }}
QCommandLinkButton:hover, QCommandLinkButton:focus {{ border: 2px solid {accent}; }}
QLabel[role="quiet"], QLabel[state="hint"] {{ color: {quiet}; }}
QLabel[state="todo"] {{ color: {accent}; }}
QLabel[state="error"] {{ color: {error}; }}
QLabel[state="warning"] {{ color: {warning}; }}
QLineEdit, QPlainTextEdit {{ border: 1px solid {line}; border-radius: 3px; background: {base}; }}
QLineEdit {{ padding: 3px; }}
QLineEdit[state="auto"], QPlainTextEdit[state="auto"] {{ background: {window}; }}
QLineEdit[state="warning"], QPlainTextEdit[state="warning"] {{ border-color: {warning}; background: {warning_ground}; }}
QLineEdit[state="error"], QPlainTextEdit[state="error"] {{ border-color: {error}; background: {error_ground}; }}
QLineEdit:focus, QPlainTextEdit:focus {{ border-color: {accent}; }}
QPushButton[role="link"] {{ border: 1px solid transparent; color: {accent}; padding: 2px 4px; text-align: left; }}
QPushButton[role="link"]:hover, QPushButton[role="link"]:focus {{ border-color: {accent}; border-radius: 3px; }}
QPushButton[role="link"]:disabled {{ color: {quiet}; }}
QPushButton[role="main"] {{ font-weight: 600; padding: 5px 14px; }}
QPushButton[role="danger"]:enabled {{ background: #b3261e; color: white; border: 2px solid #b3261e; }}
QPushButton[role="danger"] {{ font-weight: 700; padding: 8px 18px; border-radius: 3px; border: 2px solid {line}; }}
QPushButton[role="danger"]:focus {{ border-color: {text}; }}
QStatusBar QLabel[state="error"] {{ background: #ffe14d; color: black; font-weight: 700; padding: 0 8px; }}
QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked {{
    border: 1px solid {quiet}; width: 12px; height: 12px;
}}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QTabBar::tab {{ padding: 5px 7px; border: none; border-bottom: 2px solid transparent; color: {quiet}; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QTabBar::tab:selected:focus {{ background: {base}; }}
QFrame[role="card"] {{ border: 1px solid {line}; border-radius: 4px; }}
QTreeWidget#outline {{ background: {window}; border: none; }}
QTreeWidget#outline::item {{ padding: 5px 2px; }}
QFrame#guide {{ background: {line}; }}
QFrame#drill {{ background: #ffd400; }}
QFrame#drill > QLabel {{ color: black; font-size: 12pt; font-weight: 700; }}
QFrame#banner[state="exercise"] {{ background: #0b6e4f; }}
QFrame#banner[state="test"] {{ background: #4b4fa6; }}
QFrame#banner[state="operational"] {{ background: #b3261e; }}
QFrame#banner > QLabel {{ color: white; font-size: 11pt; }}
QFrame#banner > QLabel[role="title"] {{ font-size: 13pt; font-weight: 700; }}
QFrame#banner > QLabel[state="error"] {{ background: #ffe14d; color: black; font-weight: 700; padding: 2px 8px; }}
"""


def apply_theme(name: str) -> None:
    """``light``, ``dark``, or anything else for the system's choice."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() is Qt.ColorScheme.Dark
    chosen = DARK if name == "dark" or (name != "light" and system_is_dark) else LIGHT
    sheet = _SHEET.format(**vars(chosen))
    if application.styleSheet() == sheet:
        return
    palette = QPalette(QColor(chosen.window), QColor(chosen.window))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), chosen.base),
        ((role.AlternateBase,), chosen.window),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), chosen.text),
        ((role.PlaceholderText,), chosen.quiet),
        ((role.Highlight, role.Link), chosen.accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.quiet))
    application.setPalette(palette)
    application.setStyleSheet(sheet)


def colours() -> Colours:
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def fixed_font(points: float = 9) -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPointSizeF(points)
    return font


def set_state(widget: QWidget, state: str) -> None:
    if (widget.property("state") or "") != state:
        widget.setProperty("state", state)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
            widget.style().unpolish(widget)
            widget.style().polish(widget)
