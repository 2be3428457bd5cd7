"""Which rules an earthquake falls under. Needs no travel times, so a live check can afford it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from authoring.codes.alert import Level
from authoring.codes.position import Position
from authoring.procedures.coast import Coasts, coasts
from authoring.procedures.earthquake import as_issued, require_plausible
from authoring.procedures.regions import Region, km_inland, regions
from authoring.procedures.rules import Kind, Procedures, Rule, Service, procedures
from authoring.procedures.tables import SHIPPED, Tables


@dataclass(frozen=True)
class Source:
    """An earthquake as the thresholds of one edition see it."""

    magnitude: float
    position: Position
    depth_km: float
    #: ``None`` outside every ocean that the centres serve.
    region: Region | None
    edition: str
    procedures: Procedures
    coasts: Coasts

    @classmethod
    def of(cls, magnitude: float, position: Position, depth_km: float, edition: str, tables: Tables) -> "Source":
        require_plausible(magnitude, position, depth_km)
        shores = coasts(edition, tables)
        holding = (
            region
            for region in regions(tables)
            if region.outline.holds(position) and shores.km_from(region.coast, position) <= region.within_km
        )
        rules = procedures(edition, tables)
        return cls(as_issued(magnitude), position, depth_km, next(holding, None), edition, rules, shores)

    def service(self, product: str | None) -> Service | None:
        """The one that issues this product or, given none, the one that speaks first for the region."""
        services = self.procedures.services
        if product:
            return next((service for service in services.values() if service.issues(product)), None)
        names = self.region.services if self.region else ()
        return next((services[name] for name in names if name in services), None)

    def rules(self, service: Service) -> Iterator[Rule]:
        """Those for its place and magnitude, in the order that they are tried."""
        names = (self.region.name, self.region.basin) if self.region else ()
        for rule in self.procedures.rules:
            if (
                service.name in rule.services
                and rule.magnitude_from <= self.magnitude <= rule.magnitude_to
                and any(name in rule.where for name in names)
            ):
                yield rule

    def obstacle(self, rule: Rule, service: Service) -> str:
        """Why its depth or its distance from the sea sets this rule aside; empty if neither does."""
        if self.depth_km > rule.depth_to_km:
            return f"it is deeper than {rule.depth_to_km:g} km"
        if rule.inland_to_km < math.inf and km_inland(self.position) > rule.inland_to_km:
            return f"it is more than {rule.inland_to_km:g} km inland"
        section = rule.section or service.section
        limits = [rule.coast_within_km]
        if section and rule.areas and not rule.at_least_nearest:
            limits.append(max(math.inf if band.km is None else band.km for band in rule.areas))
        if min(limits) < math.inf and self.coasts.km_from(section, self.position) > min(limits):
            return f"it is more than {min(limits):g} km from this coast"
        return ""

    def reason(self, rule: Rule | None, service: Service | None, obstacle: str) -> str:
        """One sentence. ``obstacle`` is what set aside the first rule that was tried."""
        where = self.region.words if self.region else "outside the oceans that the centres serve"
        opening, since = (
            f"Magnitude {self.magnitude:.1f} {where} calls for",
            obstacle and f", since {obstacle}",
        )
        if not rule or not service:
            return f"{opening} no product{since or (' for this area' if service else '')}."
        notes = [rule.source]
        if rule.edition != self.edition:
            notes.append(f"borrowed from the {rule.edition} edition, as the {self.edition} one is silent")
        if rule.inferred:
            notes.append("it gives no limits, so these are Bulletin Desk's own")
        today = ", given today as a threat message" if service.threat and rule.areas else ""
        return f"{opening} {rule.says}{today}{since} ({'; '.join(notes)})."


def kind_of(rule: Rule, service: Service) -> Kind:
    """The rule's product in the terms of the service's edition."""
    return rule.product if rule.product in (*service.products, Kind.NONE) else Kind.STATEMENT


@dataclass(frozen=True)
class Expectation:
    """What a first bulletin may be, short of working out travel times and asking the forecaster."""

    #: With each question at its default, and supposing that the wave reaches the area in time.
    kind: Kind
    #: The highest level of that bulletin; ``None`` if no product is due.
    level: Level | None
    reason: str
    #: The highest level of every bulletin that other answers or later arrivals would give.
    allowed: frozenset[Level]
    #: The rule behind ``kind``, and the section of coast that it alerts, if that has breakpoints.
    rule: Rule | None = None
    section: str = ""

    def departure(self, highest: Level) -> str | None:
        """A warning for a first bulletin with this highest level, unless it keeps to the procedure."""
        if highest in self.allowed or highest is Level.CANCELLATION:
            return None
        issued = {Level.INFORMATION: "only informs", Level.ADVISORY: "is an advisory"}.get(
            highest, f"is a {highest.lower()}"
        )
        return f"This bulletin {issued}, which departs from the procedure. {self.reason}"


def _highest_levels(rule: Rule, service: Service) -> list[Level]:
    if not rule.areas:
        return [] if rule.product is Kind.NONE else [Level.INFORMATION]
    if service.threat:
        return [Level.THREAT]
    return [band.level for band in (rule.areas[:1] if rule.at_least_nearest else rule.areas)]


def _always_reaches(rule: Rule) -> bool:
    limited = rule.areas and not rule.at_least_nearest and not any(band.unlimited for band in rule.areas)
    return not limited and rule.first_arrival_hours == math.inf


def expectation(
    magnitude: float,
    position: Position,
    depth_km: float,
    edition: str,
    product: str,
    tables: Tables = SHIPPED,
) -> Expectation | None:
    """``None`` for a product that no procedure of the edition governs, such as a communications test."""
    source = Source.of(magnitude, position, depth_km, edition, tables)
    if not product or not (service := source.service(product.strip().upper())):
        return None
    usual, allowed, first_obstacle = None, set(), ""
    for rule in source.rules(service):
        if obstacle := source.obstacle(rule, service):
            first_obstacle = first_obstacle or ("" if usual else obstacle)
            continue
        allowed.update(_highest_levels(rule, service))
        if not usual and (not rule.if_yes or rule.if_yes.default):
            usual = rule
        if not rule.if_yes and _always_reaches(rule):
            break
    return Expectation(
        kind=kind_of(usual, service) if usual else Kind.NONE,
        level=next(iter(_highest_levels(usual, service)), None) if usual else None,
        reason=source.reason(usual, service, first_obstacle),
        allowed=frozenset(allowed),
        rule=usual,
        section=(usual.section if usual else "") or service.section,
    )
