"""What has become due in one area since its last bulletin, and why. It may need the solver: use a worker thread."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cached_property

from authoring.codes.alert import Outlook
from authoring.codes.position import Position
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Edition, Product, catalogue
from authoring.events import alerts
from authoring.events.alerts import NOTHING, Alert, alerts_in
from authoring.events.evidence import SETTLING, Evidence, Height, evidence_by_ground, ground_at, highest
from authoring.events.incident import Incident
from authoring.events.level_changes import Change, Due, Why
from authoring.events.procedure_now import ProcedureNow
from authoring.geo.tables import Tables
from authoring.messages import counted
from authoring.procedures.ground import Ground
from authoring.procedures.ground import grounds as grounds_of
from authoring.procedures.level_edits import inseparable
from authoring.procedures.rule_terms import Kind, Service
from authoring.procedures.wave import times_of
from authoring.text import capital


def _span(time: timedelta) -> str:
    hours, minutes = divmod(round(abs(time) / timedelta(minutes=1)), 60)
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min"


@dataclass(frozen=True)
class _Call:
    """What one ground should come under."""

    ground: Ground
    after: Alert
    why: Why
    height: Height | None = None


@dataclass(frozen=True)
class _Bulletins:
    issued: Sequence[Sheet]
    #: The last of those, or else the first draft.
    last: Sheet


class _Area:
    """One area of an incident at one time."""

    def __init__(
        self, incident: Incident, service: Service, product: Product, run: _Bulletins, tables: Tables, now: datetime
    ) -> None:
        self._incident, self._service, self._product, self._tables, self._now = incident, service, product, tables, now
        self._source, self._last, self._issued = incident.revisions[-1].source, run.last.bulletin, run.issued
        self._procedure = ProcedureNow(incident, product, run.issued, tables, now)
        self._grounds = grounds_of(product, tables)
        self._in_effect = alerts_in(run.last, tables)
        self._evidence = evidence_by_ground(incident.entered, product, tables, now)

    def _alert(self, ground: Ground) -> Alert:
        return self._in_effect.get(ground, NOTHING)

    # What the forecaster has settled

    @cached_property
    def _lowered(self) -> dict[Ground, Sheet]:
        """For each ground, the last bulletin that lowered it or ruled a threat out there."""
        lowered: dict[Ground, Sheet] = {}
        before: Mapping[Ground, Alert] = {}
        for sheet in self._issued:
            now = alerts_in(sheet, self._tables)
            ended = [ground for ground, alert in before.items() if now.get(ground, NOTHING).rank < alert.rank]
            ended += alerts.found_harmless(sheet, self._tables)
            if sheet.bulletin.is_last and not now:
                ended = list(self._grounds)
            lowered |= dict.fromkeys(ended, sheet)
            before = now
        return lowered

    def _is_news(self, height: Height, ground: Ground) -> bool:
        """It was not yet known when the ground was last lowered."""
        lowered = self._lowered.get(ground)
        issued = lowered.bulletin.issued if lowered else None
        return not issued or height.entered.replace(microsecond=0) > issued

    # Readings and forecasts

    def _arrival_at(self, position: Position) -> datetime | None:
        """The bulletin's own time for the place, which may be better than an estimate."""
        own = [site.arrival for site in self._last.arrivals if site.position and site.position.km_to(position) < 5]
        return own[0] if own else times_of(self._source).arrival_at(position)

    def _arrivals_on(self, ground: Ground) -> list[tuple[datetime, str]]:
        """At the bulletin's sites there, the earliest first."""
        return [
            (site.arrival, site.name)
            for site in self._last.arrivals
            if site.arrival and site.position and ground_at(site.position, self._product, self._tables) == ground
        ]

    def _is_settled(self, ground: Ground, evidence: Evidence) -> bool:
        """Its own gauges have had time to show what the wave does there."""
        if not evidence.measured or any(self._now - arrival < SETTLING for arrival, _ in self._arrivals_on(ground)):
            return False
        return bool(evidence.settling(self._arrival_at))

    def _call_of(self, height: Height, ground: Ground, *, banded: bool = False) -> _Call:
        after = height.calls_for(self._product, banded=banded or bool(self._alert(ground).band))
        return _Call(ground, after, Why.FORECAST if height.is_forecast else Why.READING, height)

    @cached_property
    def _highest_in_area(self) -> Height | None:
        heights = []
        for ground in (ground for ground in self._grounds if ground in self._evidence):
            evidence = self._evidence[ground]
            if not self._is_settled(ground, evidence):
                heights += [each for each in (*evidence.measured, *evidence.forecasts) if self._is_news(each, ground)]
        return highest(heights)

    def _call(self, ground: Ground) -> _Call | None:
        alert = self._alert(ground)
        evidence = self._evidence.get(ground, Evidence())
        if self._is_settled(ground, evidence) and (measured := highest(evidence.measured)):
            call = self._call_of(measured, ground)
            is_lower = call.after.step < alert.step
            return call if is_lower or (call.after.rank > alert.rank and self._is_news(measured, ground)) else None
        is_forecast = evidence.forecasts_all_of(ground, self._procedure.forecasts_count_from)
        heights = [*evidence.measured, *evidence.forecasts]
        if self._service.as_one and not is_forecast and self._highest_in_area:
            heights.append(self._highest_in_area)
        heights = sorted((each for each in heights if self._is_news(each, ground)), key=lambda each: -each.metres)
        calls = [self._call_of(each, ground, banded=each.is_forecast and is_forecast) for each in heights]
        is_decided = ground in self._lowered and not self._procedure.has_grown_since(self._lowered[ground])
        if not (is_forecast or is_decided) and (by_rule := self._procedure.alert_on(ground)).rank > alert.rank:
            calls.append(_Call(ground, by_rule, self._procedure.why(ground)))
        raising = (call for call in calls if call.after.rank > alert.rank)
        return max(raising, key=lambda call: (call.why is not Why.PROCEDURE, call.after.rank), default=None)

    # In words

    def _first_arrival(self, grounds: Sequence[Ground]) -> str:
        points = [point for ground in grounds for point in ground.points]
        timed = [(arrival, point.name) for point in points if (arrival := self._arrival_at(point.position))]
        if not timed:
            return ""
        arrival, name = min(timed)
        clock, span = f"{arrival.astimezone(UTC):%H:%M} UTC", _span(arrival - self._now)
        if arrival < self._now:
            return f" The wave was due at {name} at {clock}, {span} ago."
        return f" The wave is due at {name} at {clock}, in {span}."

    def _reason(self, calls: Sequence[_Call]) -> str:
        first, grounds = calls[0], [call.ground for call in calls]
        if height := highest(call.height for call in calls if call.height):
            if first.after.rank < self._alert(first.ground).rank:
                return f"{height.words}, the highest of late. The wave came over two hours ago."
            is_elsewhere = any(ground not in self._evidence for ground in grounds)
            return f"{capital(height.words)}." + " The area is alerted as one." * is_elsewhere
        if first.why is Why.TRAVEL:
            hours = self._procedure.hours_for(first.after)
            near = f"within {counted(hours, 'hour')} of the wave" if hours else "near enough for the procedure's alert"
            return f"Its nearest shore is now {near}.{self._first_arrival(grounds)}"
        opening = self._procedure.revision_words if first.why is Why.REVISION else "It was left out from the start."
        return f"{opening} {self._procedure.proposal.reason}"

    def _decided(self, change: Change) -> Change:
        """For a change of one ground, or of none."""
        after = self._last.number or 0 if self._issued else 0
        subject = change.decisions(self._service.name, after, accepted=True)[0]
        for decision in self._incident.decisions:
            if replace(decision, is_accepted=True, after=after) == subject:
                if change.raises and not decision.is_accepted:
                    return replace(change, is_accepted=False, is_passed_over=decision.after < after)
                if decision.is_accepted and decision.after == after:
                    return replace(change, is_accepted=True)
        if change.why is Why.PROCEDURE:
            return replace(change, is_accepted=False, is_passed_over=True)
        return replace(change, is_accepted=change.raises)

    def _is_held_up(self, call: _Call, calls: Sequence[_Call]) -> bool:
        """A zone takes the highest level of its stretches, so one that has no zone to itself cannot be lower."""
        if not (call.ground.zones and self._product.has_ugc) or call.after.rank > self._alert(call.ground).rank:
            return False
        then = {**self._in_effect, **{each.ground: each.after for each in calls}}
        if any(zone.endswith("ALL") for segment in self._last.segments for zone in segment.zones):
            return any(alert.step > call.after.step for alert in then.values())  # One zone is the whole state.
        higher = {zone for ground, alert in then.items() if alert.step > call.after.step for zone in ground.zones}
        return higher >= set(call.ground.zones)

    def _changes(self) -> Iterator[Change]:
        """Grounds that change alike go together, unless they lie apart or are lowered on different gauges."""
        alike: dict[tuple[Change, object], list[_Call]] = {}
        calls = list(filter(None, map(self._call, self._grounds)))
        for call in (call for call in calls if not self._is_held_up(call, calls)):
            change = self._decided(Change((call.ground,), self._alert(call.ground), call.after, call.why, ""))
            sharing = None if change.raises else inseparable([call.ground], self._product, self._tables)[0]
            alike.setdefault((replace(change, grounds=()), sharing), []).append(call)
        for (change, _), calls in alike.items():
            for grounds in alerts.neighbouring([call.ground for call in calls]):
                own = [call for call in calls if call.ground in grounds]
                yield replace(change, grounds=tuple(grounds), reason=self._reason(own))

    def _reopening(self) -> Iterator[Change]:
        is_cleared = self._issued and self._last.outlook is Outlook.NO_THREAT
        has_grown = is_cleared and self._procedure.has_grown_since(self._issued[-1])
        if has_grown and self._procedure.proposal.outlook is Outlook.EVALUATING:
            reason = f"{self._procedure.revision_words} {self._procedure.proposal.reason}"
            yield self._decided(Change((), NOTHING, NOTHING, Why.REVISION, reason))

    def _notes(self) -> Iterator[str]:
        if not self._issued or not self._in_effect or not self._procedure.has_lessened_since(self._issued[-1]):
            return
        spared = [
            ground for ground in self._grounds if self._procedure.alert_on(ground).step < self._alert(ground).step
        ]
        if spared:
            yield (
                f"{self._procedure.revision_words} The procedure now calls for less at {alerts.in_words(spared)}. "
                "Only a coast's own readings are grounds to propose lowering it, so that is yours to judge."
            )

    def _floors(self) -> Iterator[tuple[Ground, tuple[Alert, str]]]:
        for ground, evidence in self._evidence.items():
            recent = (each for each in evidence.measured if each.reading.at and self._now - each.reading.at < SETTLING)
            if ground in self._in_effect and (height := highest(recent)):
                yield ground, (height.calls_for(self._product), height.words)

    def due(self) -> Due:
        changes = sorted(self._changes(), key=lambda change: (change.raises, change.after.rank), reverse=True)
        if not any(change.raises for change in changes):
            changes = [*self._reopening(), *changes]
        return Due(tuple(changes), tuple(self._notes()), self._product, dict(self._floors()))


def what_is_due(
    incident: Incident,
    service: Service,
    sheets: Sequence[Sheet],
    tables: Tables,
    now: datetime,
    *,
    is_issued: bool = True,
) -> Due:
    """``sheets`` are the area's bulletins, or else its first draft alone, which only heights can change."""
    last = sheets[-1].bulletin
    wmo = last.product.wmo if last.product.wmo in service.products[Kind.ALERT] else service.products[Kind.ALERT][0]
    product = catalogue().product(wmo, Edition(last.product.edition))
    # A TWML bulletin's areas are free words, and a product that has no levels can only recommend one.
    if not incident.latest or not product or len(product.levels) == 1 or sheets[-1].as_tex:
        return Due()
    return _Area(incident, service, product, _Bulletins(sheets if is_issued else (), sheets[-1]), tables, now).due()
