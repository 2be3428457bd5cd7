"""The names of the zones in a field of codes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from authoring.codes.ugc import parse_ugc
from authoring.errors import InputError
from authoring.geo.tables import Tables
from ui.common.widgets import tooltip

_MOST_SHOWN = 12


class ZoneNames(QLabel):
    """Hidden while the codes cannot be read. A long list is cut short, and is whole in the tool tip."""

    def __init__(self, tables: Tables) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setProperty("role", "quiet")
        self._tables = tables
        self._codes: tuple[str, ...] = ()
        self.hide()

    def show_codes(self, text: str) -> None:
        try:
            codes = parse_ugc(text).zones if text.strip() else ()
        except InputError:
            codes = ()
        if codes == self._codes:
            return
        from authoring.geo.zone_names import named_zone, named_zones  # A new draft has no zones to name.

        self._codes = codes
        self.setText(named_zones(codes, self._tables, _MOST_SHOWN))
        self.setToolTip(tooltip("; ".join(named_zone(code, self._tables) for code in codes)))
        self.setVisible(bool(codes))
