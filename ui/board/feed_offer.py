"""The feed's figures for an incident's earthquake, where they differ. Nothing is revised until a person says so."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from authoring.events.incident import Incident, Revision
from authoring.events.learning import source_words
from authoring.geo.earthquake import Earthquake
from authoring.readers.revisions import revision_of
from ui.common.widgets import button, label
from ui.feeds import feed_of
from ui.interface import Shell


class FeedOffer(QFrame):
    accepted = Signal(Revision)

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._feed, self._clock = feed_of(shell), shell.workplace.clock
        self._offered: Earthquake | None = None
        self._scale = ""
        self._declined: set[Earthquake] = set()
        self.words = label(wrap=True)
        actions = QHBoxLayout()
        actions.addStretch()
        actions.addWidget(button("Keep ours", self._decline, "link"))
        actions.addWidget(button("&Use the feed's", self._accept, "main"))
        column = QVBoxLayout(self)
        column.addWidget(self.words)
        column.addLayout(actions)
        self.hide()

    def _revision(self, quake: Earthquake) -> Revision:
        return Revision(self._clock(), quake, self._scale, taken_from="the feed")

    def display(self, incident: Incident) -> None:
        """Figures that the incident once had, and has since revised, are not offered again."""
        ours = incident.latest.source if incident.latest else None
        self._offered = None
        if isinstance(ours, Earthquake) and (report := revision_of(ours, (), self._feed.reports)):
            depth = ours.depth_km if report.depth_km is None else report.depth_km
            theirs = Earthquake(report.magnitude, report.position, depth, report.origin)
            earlier = (each.source for each in incident.revisions if isinstance(each.source, Earthquake))
            if theirs not in self._declined and all(revision_of(each, report.ids, [report]) for each in earlier):
                self._offered, self._scale = theirs, report.scale
                self.words.setText(f"The feed has other figures: {source_words(self._revision(theirs))}.")
        self.setVisible(self._offered is not None)

    def _accept(self) -> None:
        if self._offered:
            self.accepted.emit(self._revision(self._offered))

    def _decline(self) -> None:
        if self._offered:
            self._declined.add(self._offered)
        self.hide()
