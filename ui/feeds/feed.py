"""Keeping up with the feed while it is on, and knowing how far it can be trusted."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from enum import Enum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from authoring.errors import InputError
from authoring.messages import counted
from authoring.readers.decoding import decode
from authoring.readers.quake import Catalogue, QuakeReport, read_catalogue
from ui.common.background import Background
from ui.common.workplace import Workplace
from ui.feeds import caching
from ui.feeds.settings import FeedSettings, checked_address, load_settings, save_settings

if TYPE_CHECKING:
    from ui.feeds.download import Answer, Download

#: The USGS makes a feed each minute, and it may wait a minute in their cache and another here.
_STALE_AFTER = timedelta(minutes=5)
_TICK_MS = 5000


class State(Enum):
    OFF = "off"
    ASKING = "asking"
    CURRENT = "current"
    STALE = "stale"
    FAILED = "failed"


def _read(content: bytes) -> Catalogue:
    return read_catalogue(decode(content))


class Feed(QObject):
    #: The earthquakes are not what they were.
    changed = Signal()
    #: Time has passed, or the state may have changed.
    ticked = Signal()

    def __init__(self, workplace: Workplace, path: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.clock, self._is_drill, self._path = workplace.clock, workplace.is_drill, path
        self.settings, self.catalogue = FeedSettings(), Catalogue()
        self._background = Background(self)
        self._download: Download | None = None
        self._ticker = QTimer(self, interval=_TICK_MS)
        self._ticker.timeout.connect(self.tick)
        self._start_afresh()
        try:
            self.settings = FeedSettings() if self._is_drill else load_settings(path)
        except InputError as problem:
            self._failure = str(problem)
        self._follow_settings()

    @property
    def reports(self) -> tuple[QuakeReport, ...]:
        """The latest first. They outlast a failure, and go when the feed is turned off."""
        return self.catalogue.reports

    def _start_afresh(self) -> None:
        self._conditions: Mapping[str, str] = {}
        self._failure, self._failures = "", 0
        self._is_asking = False
        self._confirmed: datetime | None = None
        #: When the last answer came, and the wait from then.
        self._answered, self._wait = self.clock(), timedelta()
        self._is_told_to_wait = False

    def set(self, is_on: bool, address: str) -> None:
        """Store the settings and follow them. Raises ``InputError``."""
        if self._is_drill:
            raise InputError("A drill never uses the feed.")
        settings = FeedSettings(is_on, checked_address(address))
        if settings == self.settings:
            return
        try:
            save_settings(self._path, settings)
        except InputError:
            if not is_on:  # A full disk must not keep the network in use.
                self._change_to(FeedSettings(False, self.settings.address))
            raise
        self._change_to(settings)

    def _change_to(self, settings: FeedSettings) -> None:
        self.stop()
        self.settings = settings
        self._start_afresh()
        self._hold(Catalogue())
        self._follow_settings()

    def _follow_settings(self) -> None:
        if self.settings.is_on:
            self._ticker.start()
        self.tick()

    def stop(self) -> None:
        self._ticker.stop()
        self._background.cancel()
        if self._download:
            self._download.cancel()

    def tick(self) -> None:
        """Ask again if it is time to, or if the clock has been put back."""
        is_waiting = timedelta() <= self.clock() - self._answered < self._wait
        if self._ticker.isActive() and not (self._is_asking or is_waiting):
            self._ask()
        self.ticked.emit()

    @property
    def may_retry(self) -> bool:
        """A good answer is not asked for again while it is fresh, nor is a server that has asked for a pause."""
        return self.settings.is_on and bool(self._failure) and not (self._is_asking or self._is_told_to_wait)

    def retry(self) -> None:
        if self.may_retry:
            self._wait = timedelta()
            self.tick()

    def _ask(self) -> None:
        from ui.feeds.download import Download

        if not self._download:
            self._download = Download(self)
            self._download.answered.connect(self._receive)
        self._is_asking = True
        self._download.get(self.settings.address, self._conditions)

    def _receive(self, answer: "Answer") -> None:
        failed = partial(self._fail, answer.headers)
        if answer.failure:
            failed(answer.failure)
        elif answer.content is not None:
            self._background.run(
                partial(_read, answer.content),
                partial(self._take, answer.headers),
                lambda cause: failed(f"The answer cannot be read. {cause}"),
            )
        elif self._conditions:
            self._succeed(answer.headers)
        else:
            failed("The server answered that nothing has changed, but it has sent nothing yet.")

    def _take(self, headers: Mapping[str, str], catalogue: Catalogue) -> None:
        held = self.catalogue.made
        # One of the service's caches may lag behind another, and would undo a revision.
        if not (held and catalogue.made and catalogue.made < held <= self.clock()):
            self._conditions = caching.conditions(headers)
            self._hold(catalogue)
        self._succeed(headers)

    def _hold(self, catalogue: Catalogue) -> None:
        before, self.catalogue = self.reports, catalogue
        if catalogue.reports != before:
            self.changed.emit()

    def _succeed(self, headers: Mapping[str, str]) -> None:
        self._failure, self._failures, self._confirmed = "", 0, self.clock()
        self._rest(caching.fresh_for(headers, self.clock()))

    def _fail(self, headers: Mapping[str, str], cause: str) -> None:
        self._failure, self._failures = cause, self._failures + 1
        asked = caching.retry_after(headers, self.clock())
        self._is_told_to_wait = asked > 0
        self._rest(max(asked, caching.wait_after(self._failures)))

    def _rest(self, seconds: float) -> None:
        self._is_asking, self._answered, self._wait = False, self.clock(), timedelta(seconds=seconds)
        self.ticked.emit()

    @property
    def as_of(self) -> datetime | None:
        """The last moment at which the list is known to have been true."""
        return self._confirmed and min(self._confirmed, self.catalogue.made or self._confirmed)

    @property
    def state(self) -> State:
        if self._failure:
            return State.FAILED
        if not self.settings.is_on:
            return State.OFF
        if not self.as_of:
            return State.ASKING
        return State.STALE if self.clock() - self.as_of > _STALE_AFTER else State.CURRENT

    def describe(self) -> str:
        """The state in full sentences."""
        if not self.settings.is_on:
            return self._failure or "The feed is off, and nothing is fetched."
        sentences = [f"The feed failed. {self._failure}"] if self._failure else []
        if self.state is State.STALE:
            sentences.append("The feed is out of date, and may lack a new earthquake or a revision.")
        if self.as_of:
            sentences.append(
                f"The list is as of {self.as_of.astimezone(UTC):%H:%M} UTC, {ago(self.as_of, self.clock())}."
            )
        if self._is_asking and self.state is not State.CURRENT:
            sentences.append("Asking the server…")
        elif self._failure:
            sentences.append(f"The next try is at {(self._answered + self._wait).astimezone(UTC):%H:%M} UTC.")
        if unread := self.catalogue.unread:
            sentences.append(f"{counted(len(unread), 'event')} in it could not be read. {unread[0]}")
        return " ".join(sentences)


def ago(then: datetime, now: datetime) -> str:
    minutes = int((now - then).total_seconds() / 60)
    if minutes < 1:
        return "just now" if minutes > -2 else "ahead of this clock"
    hours, minutes = divmod(minutes, 60)
    if hours >= 48:
        return f"{hours // 24} days ago"
    return f"{hours} h {minutes:02} min ago" if hours else f"{minutes} min ago"
