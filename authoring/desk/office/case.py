"""One product on the desk, or a script begun with none, and everything that the office makes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from authoring.codes import timezones
from authoring.codes.alert import Level, Mode
from authoring.desk.office.blanks import Form, Need, from_bulletin, from_nothing
from authoring.desk.office.coverage import Coverage, Part, Verdict, coverage_of
from authoring.desk.office.particulars import Duty, regional_duties
from authoring.desk.office.settings import OfficeSettings
from authoring.desk.office.tones import Tones, tones_for
from authoring.desk.station import Station
from authoring.document.phrases import GAP, capital, listed, one_line
from authoring.document.sheet import Sheet
from authoring.document.tsunami import TsunamiBulletin
from authoring.errors import InputError
from authoring.procedures.offices import office
from authoring.products.radio import Script, read_out
from authoring.products.speech import spoken_time

#: Keys of what is typed besides the script's blanks.
PICKED, IMPACTS, FELT = "segments", "impacts", "felt"
_USUAL_MINUTES = 60


@dataclass(frozen=True)
class ByHand:
    level: Level
    mode: Mode


@dataclass(frozen=True, eq=False)
class Case:
    source: Sheet | ByHand
    settings: OfficeSettings
    station: Station
    received: datetime
    typed: Mapping[str, str] = field(default_factory=dict)
    #: It arrived as a test, whatever a drill has marked it since.
    came_as_test: bool = False
    #: Alerts on this coast that a cancellation leaves out.
    carried: tuple[Part, ...] = ()
    #: Its entry in the record, and that entry's event.
    entry: int = 0
    event: int = 0

    def __post_init__(self) -> None:
        if isinstance(self.source, Sheet) and not isinstance(self.source.facts, TsunamiBulletin):
            raise InputError("A forecast office's desk takes tsunami bulletins, and this is a cyclone advice.")

    def with_typed(self, key: str, text: str | None) -> "Case":
        """``None`` goes back to what the bulletin gave."""
        others = {other: value for other, value in self.typed.items() if other != key}
        return replace(self, typed=others if text is None else {**others, key: text})

    def with_picked(self, indexes: list[int]) -> "Case":
        return self.with_typed(PICKED, " ".join(map(str, indexes)) or None)

    @property
    def sheet(self) -> Sheet | None:
        return self.source if isinstance(self.source, Sheet) else None

    @property
    def bulletin(self) -> TsunamiBulletin | None:
        return self.sheet.facts if self.sheet and isinstance(self.sheet.facts, TsunamiBulletin) else None

    @property
    def mode(self) -> Mode:
        return self.source.mode

    @property
    def is_test(self) -> bool:
        is_check = self.bulletin and self.bulletin.is_communications_test
        return bool(self.bulletin and (self.mode is Mode.TEST or self.came_as_test or is_check))

    @property
    def original(self) -> str:
        document = self.sheet.document if self.sheet else None
        return document.top.at("receivedText").node.text if document and document.kind == "tex" else ""

    @property
    def title(self) -> str:
        if isinstance(self.source, ByHand):
            return f"{'Felt earthquake' if self.source.level is Level.INFORMATION else self.source.level}, by hand"
        assert self.bulletin
        return f"{GAP.sub('Tsunami', self.bulletin.product.wmo)} message {self.bulletin.number or ''}".strip()

    @property
    def marked_title(self) -> str:
        return f"{self.mode.mark} {self.title}".strip()

    @cached_property
    def coverage(self) -> Coverage:
        if isinstance(self.source, ByHand):
            return Coverage(Verdict.NO_ALERT if self.source.level is Level.INFORMATION else Verdict.AFFECTED)
        picked = [int(index) for index in self.typed.get(PICKED, "").split()]
        return coverage_of(self.source, self.settings, self.station.tables, picked, self.carried)

    @cached_property
    def form(self) -> Form:
        bulletin, zone, origin = self.bulletin, self.settings.time_zone, ""
        if bulletin:
            home = office(self.settings.office, self.station.tables).position
            script = from_bulletin(bulletin, self.coverage, self.settings, home)
            origin = spoken_time(bulletin.quake.origin, zone, bulletin.issued) if bulletin.quake.origin else ""
        else:
            assert isinstance(self.source, ByHand)
            script = from_nothing(self.source.level, self.mode, self.settings, self.received)
        return Form(script, origin, self.typed, timezones.local(self.issued, zone))

    @property
    def issued(self) -> datetime:
        return (self.bulletin.issued if self.bulletin else None) or self.received

    @property
    def script(self) -> Script:
        return self.form.script

    @property
    def level(self) -> Level | None:
        """The highest that goes on air. It is a cancellation only if nothing continues."""
        return self.script.alerts[0].level if self.script.alerts else None

    @cached_property
    def text(self) -> str:
        """The radio script; empty where there is none to read."""
        has_script = self.script.alerts or self.script.is_communications_test
        return read_out(self.script, self.station.library) if has_script else ""

    @property
    def missing(self) -> list[str]:
        return [blank.label for blank in self.form.blanks if blank.need is Need.MISSING]

    @cached_property
    def tones(self) -> tuple[Tones, ...]:
        minutes = (self.bulletin.valid_minutes if self.bulletin else 0) or _USUAL_MINUTES
        return tones_for(self.script, self.coverage, self.settings, self.station.tables, self.issued, minutes)

    @property
    def headline(self) -> str:
        """What this means for the office, at a glance."""
        name = self.settings.name_on_air
        if self.script.is_communications_test:
            return "Communications test"
        if not self.script.alerts:
            return {
                Verdict.CANNOT_TELL: f"Cannot tell whether {name} is affected",
                Verdict.NOT_AFFECTED: f"{name} is not affected by this product",
            }.get(self.coverage.verdict, "Information only" if self.bulletin else "Felt earthquake")
        running = dict.fromkeys(a.level.lower() for a in self.script.alerts if a.level is not Level.CANCELLATION)
        ended = listed(dict.fromkeys(a.name.lower() for a in self.script.alerts if a.level is Level.CANCELLATION))
        if not running:
            return one_line(f"Tsunami {ended} canceled for {name}")
        is_partial = self.script.alerts[-1].level is Level.CANCELLATION
        return capital(f"tsunami {listed(running)} for {name}") + (", canceled in part" if is_partial else "")

    @property
    def news(self) -> str:
        return f"{self.marked_title}. {self.headline}."

    @property
    def needs_action(self) -> bool:
        return self.coverage.verdict in (Verdict.AFFECTED, Verdict.CANNOT_TELL)

    @property
    def wants_statement(self) -> bool:
        """The next thing to do is a text product: the TMA of a test, or word of a felt earthquake."""
        return self.coverage.verdict is Verdict.NO_ALERT or (self.is_test and not self.needs_action)

    @property
    def duties(self) -> list[Duty]:
        is_ours = self.coverage.verdict is Verdict.AFFECTED
        return [
            Duty("MIC and WCM", "For an alert or a cancellation here, if they are not on station.", is_ours),
            *regional_duties(self.settings.office, self.bulletin),
            *(Duty(contact, "On this office's own list.", is_ours) for contact in self.settings.contacts),
        ]
