"""What the procedure calls for in one area now that time has passed, and the source may have been revised."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import cached_property

from authoring.codes.alert import Outlook
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Product
from authoring.events import alerts
from authoring.events.alerts import NOTHING, Alert
from authoring.events.incident import Incident
from authoring.events.learning import revision_in
from authoring.events.level_changes import Why
from authoring.geo.earthquake import Cause, Disturbance, Earthquake, as_issued
from authoring.geo.tables import Tables
from authoring.procedures.ground import Ground
from authoring.procedures.proposal import Proposal, propose
from authoring.procedures.thresholds import expectation

#: NWSI 10-701 expands the areas of these earthquakes. Those of a smaller one are fixed.
_EXPANDING_FROM = 7.9
#: A revision by this much outdates a forecast or an all-clear, though it may cross no threshold.
_MUCH_LARGER = 0.3
#: One by this much may bring other coast within a rule's distance.
_MOVED_KM = 25
_LONG_AGO = datetime.min.replace(tzinfo=UTC)


def expands(source: Cause) -> bool:
    """Whether its areas grow with the wave. The reach of a source with no magnitude is the forecaster's to revise."""
    return isinstance(source, Earthquake) and as_issued(source.magnitude) >= _EXPANDING_FROM


class ProcedureNow:
    """``issued`` are the area's bulletins. Nothing is solved until it is asked for."""

    def __init__(
        self, incident: Incident, product: Product, issued: Sequence[Sheet], tables: Tables, now: datetime
    ) -> None:
        self._incident, self._product, self._issued, self._tables, self._now = incident, product, issued, tables, now
        self._source = incident.revisions[-1].source

    def _propose(self, *, growing: bool) -> Proposal:
        return propose(
            self._source,
            self._product.edition,
            self._product.wmo,
            answers=dict(self._incident.answers),
            issued=max(self._now, self._source.origin) if growing else None,
            tables=self._tables,
            growing=growing,
        )

    @cached_property
    def proposal(self) -> Proposal:
        return self._propose(growing=expands(self._source))

    @cached_property
    def _alerts(self) -> Mapping[Ground, Alert]:
        """A first draft has them already."""
        return alerts.alerts_proposed(self.proposal, self._product, self._tables) if self._issued else {}

    @cached_property
    def _alerts_at_first(self) -> Mapping[Ground, Alert]:
        """What a first bulletin about the source, as it is now known, would have said."""
        first = self._propose(growing=False) if expands(self._source) else self.proposal
        return alerts.alerts_proposed(first, self._product, self._tables)

    def alert_on(self, ground: Ground) -> Alert:
        return self._alerts.get(ground, NOTHING)

    def hours_for(self, alert: Alert) -> float | None:
        """The travel time within which the rule gives this level, if it goes by one."""
        bands = self.proposal.rule.areas if self.proposal.rule else ()
        return next((band.hours for band in bands if band.level is alert.level and band.hours), None)

    @property
    def leaves_open(self) -> bool:
        """Whether coast that it gives no alert may still need one. The areas of a smaller earthquake are final."""
        is_growing = isinstance(self._source, Disturbance) or expands(self._source)
        return is_growing or self.proposal.outlook is Outlook.EVALUATING

    def why(self, ground: Ground) -> Why:
        """For ground that is under less than the procedure calls for."""
        alert = self.alert_on(ground)
        if alert.rank > self._alerts_at_first.get(ground, NOTHING).rank:
            return Why.TRAVEL
        if self._earlier_source:
            return Why.REVISION
        return Why.TRAVEL if expands(self._source) and self.hours_for(alert) else Why.PROCEDURE

    def _threshold(self, source: Cause) -> object:
        """Equal for two sources that fall under the same rules."""
        if isinstance(source, Disturbance):
            return source.kind, source.reaches
        edition, wmo = self._product.edition, self._product.wmo
        usual = expectation(source.magnitude, source.position, source.depth_km, edition, wmo, self._tables)
        return usual and (usual.rule, usual.allowed, usual.outlook)

    def _source_of(self, sheet: Sheet) -> Cause | None:
        """As that bulletin had it. A bulletin does not print a reach, so that is the incident's of the time."""
        bulletin = sheet.bulletin
        revisions = self._incident.revisions
        known = [each for each in revisions if bulletin.issued and each.at.replace(microsecond=0) <= bulletin.issued]
        if not bulletin.source.is_earthquake and known:
            return known[-1].source
        revision = revision_in(bulletin.source, self._now)
        return revision.source if revision else None

    def _has_grown_from(self, then: Cause | None) -> bool:
        now = self._source
        if isinstance(then, Earthquake) and isinstance(now, Earthquake):
            growth = round(as_issued(now.magnitude) - as_issued(then.magnitude), 1)
            return growth >= _MUCH_LARGER or (growth >= 0 and self._threshold(now) != self._threshold(then))
        return then is not None and self._threshold(now) != self._threshold(then)

    def has_grown_since(self, sheet: Sheet) -> bool:
        """Whether the source is now worse than this bulletin knew, so that what it ruled out is open again."""
        return self._has_grown_from(self._source_of(sheet))

    def _differs_from(self, then: Cause) -> bool:
        is_moved = then.position.km_to(self._source.position) > _MOVED_KM
        return is_moved or self._threshold(then) != self._threshold(self._source) or self._has_grown_from(then)

    @cached_property
    def _earlier_source(self) -> Cause | None:
        """The last that the area's bulletins gave which differs by enough to matter."""
        sources = filter(None, map(self._source_of, reversed(self._issued)))
        return next(filter(self._differs_from, sources), None)

    def has_lessened_since(self, sheet: Sheet) -> bool:
        then = self._source_of(sheet)
        return then is not None and self._differs_from(then) and not self._has_grown_from(then)

    @property
    def revision_words(self) -> str:
        then, now = self._earlier_source, self._source
        if isinstance(then, Earthquake) and isinstance(now, Earthquake) and then.magnitude != now.magnitude:
            return f"The magnitude is revised from {as_issued(then.magnitude)} to {as_issued(now.magnitude)}."
        return "The source is revised."

    @cached_property
    def forecasts_count_from(self) -> datetime:
        """A forecast that was made for a smaller source says nothing of this one."""
        revisions = self._incident.revisions
        outgrown = [at for at, each in enumerate(revisions[:-1]) if self._has_grown_from(each.source)]
        return revisions[outgrown[-1] + 1].at if outgrown else _LONG_AGO
