"""Which rules an earthquake falls under. Needs no travel times, so a live check can afford it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from authoring.codes.position import Position
from authoring.geo.earthquake import as_issued, require_plausible
from authoring.geo.tables import Tables
from authoring.procedures.rule_terms import Band, Kind, Procedures, Rule, Service
from authoring.procedures.rules import procedures
from authoring.procedures.whereabouts import Whereabouts, whereabouts


@dataclass(frozen=True)
class Situation:
    """An earthquake as the thresholds of one edition see it."""

    #: Both as a bulletin prints them, so that a draft falls under the rule that made it.
    magnitude: float
    depth_km: float
    place: Whereabouts
    procedures: Procedures

    @classmethod
    def of(cls, magnitude: float, position: Position, depth_km: float, edition: str, tables: Tables) -> "Situation":
        require_plausible(magnitude, position, depth_km)
        rules = procedures(edition, tables)
        return cls(as_issued(magnitude), round(depth_km), whereabouts(position, edition, tables), rules)

    @property
    def words(self) -> str:
        """The subject of a reason."""
        return f"Magnitude {self.magnitude:.1f} {self.place.words}"

    def by_our_rules(self) -> "Situation":
        """The same earthquake, with an office's own rules left out."""
        ours = tuple(rule for rule in self.procedures.rules if not rule.is_offices)
        return replace(self, procedures=replace(self.procedures, rules=ours))

    def service(self, product: str | None) -> Service | None:
        """The one that issues this product or, given none, the one that speaks first for the region."""
        services = self.procedures.services
        if product:
            return next((service for service in services.values() if service.issues(product)), None)
        return next((services[name] for name in self.place.services if name in services), None)

    def rules(self, service: Service) -> Iterator[Rule]:
        """Those for its place and magnitude, in the order that they are tried."""
        for rule in self.procedures.rules:
            is_for_it = service.name in rule.services and rule.magnitude_from <= self.magnitude <= rule.magnitude_to
            if is_for_it and self.depth_km > rule.deeper_than_km and self._lies_in(rule, service):
                yield rule

    def _lies_in(self, rule: Rule, service: Service) -> bool:
        names, position = self.place.names, self.place.position
        if names.isdisjoint(rule.where or service.oceans) or not names.isdisjoint(rule.outside):
            return False
        if position.lat <= rule.north_of:
            return False
        if not rule.nearest:
            return True
        distances = {each.name: each.km_from(position) for each in self.place.territories(service)}
        return rule.nearest not in distances or distances[rule.nearest] == min(distances.values())

    def bands(self, rule: Rule, service: Service) -> tuple[Band, ...]:
        """The rule's areas. An alert for a coast takes in any inland water that the source lies in."""
        waters = self.waters(rule, service)
        named = [band for band in rule.areas if not (band.waters and waters)]
        return (Band(rule.areas[0].level, places=waters), *named) if waters else rule.areas

    def waters(self, rule: Rule, service: Service) -> tuple[str, ...]:
        return self.place.waters if service.section and rule.areas else ()

    def km_from_coast(self, rule: Rule, service: Service) -> float:
        """From the coast that the rule can alert by distance."""
        section = rule.section or service.section
        return self.place.km_from_section(section) if section else self.place.km_from_territories(service)

    def obstacle(self, rule: Rule, service: Service) -> str:
        """Why its depth or its distance from the sea sets this rule aside; empty if neither does."""
        if rule.coast_within_km < math.inf and self._km_from_any_shore(rule, service) > rule.coast_within_km:
            return f"it is more than {rule.coast_within_km:g} km from this area's coasts"
        if self.depth_km > rule.depth_to_km:
            return f"it is deeper than {rule.depth_to_km:g} km"
        if rule.inland_to_km < math.inf and self.place.km_inland > rule.inland_to_km:
            return f"it is more than {rule.inland_to_km:g} km inland"
        radii = [band.km for band in self.bands(rule, service) if band.km is not None]
        is_by_distance = radii and len(radii) == len(self.bands(rule, service)) and not rule.at_least_nearest
        if is_by_distance and self.km_from_coast(rule, service) > max(radii):
            return f"it is more than {max(radii):g} km from this area's coasts"
        return ""

    def _km_from_any_shore(self, rule: Rule, service: Service) -> float:
        return min(self.km_from_coast(rule, service), self.place.km_from_territories(service))


def kind_of(rule: Rule, service: Service) -> Kind:
    """The rule's product in the terms of the service's edition."""
    return rule.product if rule.product in (*service.products, Kind.NONE) else Kind.STATEMENT
