"""The rules for a source with no magnitude. They are made from the level and the reach that the forecaster chose."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from authoring.codes.alert import Level, Outlook
from authoring.codes.position import Position, parse_position
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.facts.source import SourceKind
from authoring.geo.earthquake import Cause, Disturbance, Reach
from authoring.geo.tables import SHIPPED, Tables
from authoring.messages import counted, listed
from authoring.procedures.rule_terms import Band, HoursFrom, Kind, Rule, Service
from authoring.procedures.rules import procedures
from authoring.procedures.situation import Situation
from authoring.procedures.whereabouts import whereabouts
from authoring.toml_tables import parse_toml

#: A source this near a known one of its kind is taken to be that one.
_SAME_SITE_KM = 25
_A_LEVEL = {Level.WARNING: "a warning", Level.ADVISORY: "an advisory", Level.WATCH: "a watch"}


@dataclass(frozen=True)
class KnownSite:
    """A volcano or a slope that has an alert area of its own."""

    name: str
    kind: SourceKind
    position: Position
    service: str
    area: Band


@cache
def _table() -> dict[str, Any]:
    return parse_toml(SHIPPED.text("other-sources.toml", "authoring.procedures"))


def usual_reach(level: Level) -> Reach:
    return Reach(level, **_table()["usual"][level])


def known_sites() -> list[KnownSite]:
    return [
        KnownSite(
            name=row["name"],
            kind=SourceKind(row["kind"]),
            position=parse_position(row["position"]),
            service=row["service"],
            area=Band(Level.WARNING, places=tuple(row.get("places", ())), between=tuple(row.get("between", ()))),
        )
        for row in _table()["site"]
    ]


def _words(reach: Reach) -> str:
    limits = [] if reach.km is None else [f"{reach.km:g} km"]
    if reach.hours is not None:
        limits.append(f"{counted(reach.hours, 'hour')} of travel")
    return f"within {' or '.join(limits)}"


def _bands(reach: Reach) -> Iterator[Band]:
    if reach.km is not None:
        yield Band(reach.level, km=reach.km)
    if reach.hours is not None:
        yield Band(reach.level, hours=reach.hours, hours_from=HoursFrom.ORIGIN)


@dataclass(frozen=True)
class OtherSituation(Situation):
    """A volcano, a landslide or an unknown source. Its magnitude and depth are never read."""

    cause: Disturbance

    @property
    def words(self) -> str:
        return f"{self.cause.words} {self.place.words}"

    @property
    def site(self) -> KnownSite | None:
        """The known source that it is, unless the forecaster has given a reach or the tables lack its area."""
        if not all(reach.is_usual for reach in self.cause.reaches):
            return None
        for site in known_sites():
            if site.kind is self.cause.kind and site.position.km_to(self.cause.position) <= _SAME_SITE_KM:
                return site if self._has_area(site) else None
        return None

    def _has_area(self, site: KnownSite) -> bool:
        names = {place.name for place in self.place.territories(self.procedures.services[site.service])}
        names |= {end.name for stretch in self.place.coasts.stretches for end in (stretch.start, stretch.end)}
        return names >= {*site.area.places, *site.area.between}

    def waters(self, rule: Rule, service: Service) -> tuple[str, ...]:
        return () if self.site else super().waters(rule, service)

    def can_issue(self, level: Level, service: Service) -> bool:
        """Older products have no advisory. One that has no level at all can still recommend any."""
        product = catalogue().product(service.products[Kind.ALERT][0], Edition(self.place.edition))
        if level is Level.ADVISORY and self.place.edition == Edition.OF_2006:
            return False
        return not product or service.threat or len(product.levels) == 1 or level in product.levels

    def _reaches(self, service: Service) -> list[Reach]:
        """Highest level first. Left to the usual ones, a coast that would only get a watch is not under threat."""
        usual = [Reach(level) for level in _A_LEVEL if not (service.threat and level is Level.WATCH)]
        wanted = [reach for reach in self.cause.reaches or usual if reach.level.is_alert]
        possible = [reach for reach in wanted if self.can_issue(reach.level, service)]
        return sorted(possible, key=lambda reach: -reach.level.rank)

    def rules(self, service: Service) -> Iterator[Rule]:
        if self.place.basins.isdisjoint(service.oceans):
            return
        site, reaches = self.site, self._reaches(service)
        if reaches and not site:
            yield self._alert(service, reaches)
        elif reaches and site and site.service == service.name:
            level, area = reaches[0].level, site.area
            where = listed(area.places) or f"the coast from {' to '.join(area.between)}"
            source = f"today's warning area for {site.name}"
            yield self._rule(service, f"{_A_LEVEL[level]} for {where}", source, (replace(area, level=level),))
        says = "a statement that the threat is still being evaluated"
        yield self._rule(service, says, "with no magnitude, nothing rules a threat out")

    def _alert(self, service: Service, reaches: list[Reach]) -> Rule:
        is_usual = all(reach.is_usual for reach in reaches)
        reaches = [usual_reach(reach.level) if reach.is_usual else reach for reach in reaches]
        if service.threat:
            says = f"a threat message for the coasts {_words(reaches[-1])}"
        else:
            says = listed(f"{_A_LEVEL[reach.level]} {_words(reach)}" for reach in reaches)
        source = "today's usual reach for such a source" if is_usual else "the reach set for this source"
        return self._rule(service, says, source, tuple(band for reach in reaches for band in _bands(reach)))

    def _rule(self, service: Service, says: str, source: str, areas: tuple[Band, ...] = ()) -> Rule:
        return Rule(
            id=f"{self.cause.kind}-{'alert' if areas else 'evaluation'}",
            edition=self.place.edition,
            source=source,
            services=(service.name,),
            product=Kind.ALERT if areas else Kind.STATEMENT,
            outlook=None if areas else Outlook.EVALUATING,
            areas=areas,
            says=says,
        )


def other_situation(cause: Disturbance, edition: str, tables: Tables) -> OtherSituation:
    place = whereabouts(cause.position, edition, tables)
    return OtherSituation(math.nan, math.nan, place, procedures(edition, tables), cause)


def situation_of(cause: Cause, edition: str, tables: Tables) -> Situation:
    if isinstance(cause, Disturbance):
        return other_situation(cause, edition, tables)
    return Situation.of(cause.magnitude, cause.position, cause.depth_km, edition, tables)
