"""What a first bulletin may be, short of travel times and the forecaster's answers. It runs on every keystroke."""

import math
from dataclasses import dataclass

from authoring.codes.alert import Level, Outlook
from authoring.codes.position import Position
from authoring.geo.earthquake import furthest_km
from authoring.geo.tables import SHIPPED, Tables
from authoring.procedures.reasons import SetAside, reason
from authoring.procedures.rule_terms import HoursFrom, Kind, Rule, Service
from authoring.procedures.situation import Situation, kind_of

#: The path of a coast is coarse, so a stretch at the very limit of an alert's reach is not insisted on.
SURELY_WITHIN = 0.85
#: No rule that is silent on the threat clears an earthquake this great, this shallow and this near its own ocean.
_GREAT, _SHALLOW_KM, _COASTAL_KM = 7.9, 100, 100


@dataclass(frozen=True)
class Expectation:
    """What the procedure allows a first bulletin to be."""

    #: With each question at its default, and supposing that the wave reaches the area in time.
    kind: Kind
    #: The highest level of that bulletin; ``None`` if no product is due.
    level: Level | None
    reason: str
    #: The highest level of every bulletin that other answers or later arrivals would give.
    allowed: frozenset[Level]
    #: What a statement says unless told otherwise: no threat only where no arrival time could change that.
    outlook: Outlook
    #: Some answer or arrival time would rule a threat out.
    may_clear: bool
    #: The rule behind ``kind``, and the section of coast that it alerts, if that has breakpoints.
    rule: Rule | None = None
    section: str = ""
    #: What is due instead if the wave is too far off for that rule, as a further sentence.
    later: str = ""

    def departure(self, highest: Level) -> str | None:
        """A warning for a first bulletin with this highest level, unless it keeps to the procedure."""
        if highest in self.allowed or highest is Level.CANCELLATION:
            return None
        if highest is Level.INFORMATION and not self.allowed:
            return f"No bulletin is due, so this one departs from the procedure. {self.reason}"
        issued = {Level.INFORMATION: "only informs", Level.ADVISORY: "is an advisory"}.get(
            highest, f"is a {highest.lower()}"
        )
        rule, mark, ours = self.reason.partition(" Bulletin Desk's own")
        return f"This bulletin {issued}, which departs from the procedure. {rule}{self.later}{mark}{ours}"


def _highest_levels(rule: Rule, service: Service) -> list[Level]:
    if not rule.areas:
        return [] if rule.product is Kind.NONE else [Level.INFORMATION]
    if service.threat:
        return [Level.THREAT]
    is_first_sure = rule.at_least_nearest or rule.areas[0].always_reaches
    return [band.level for band in (rule.areas[:1] if is_first_sure else rule.areas)]


def _surely_decides(source: Situation, rule: Rule, service: Service) -> bool:
    """Whatever the answers and the arrival times."""
    if rule.if_yes or rule.first_arrival_hours < math.inf:
        return False
    bands = source.bands(rule, service)
    if not bands or rule.at_least_nearest or any(band.always_reaches for band in bands):
        return True
    return any(band.km and source.km_from_coast(rule, service) <= band.km * SURELY_WITHIN for band in bands)


def _is_out_of_reach(source: Situation, rule: Rule, service: Service) -> bool:
    """No wave is fast enough for the rule's hours."""
    if not rule.areas or rule.at_least_nearest:
        return False
    if any(band.hours is None or band.hours_from is HoursFrom.ISSUE for band in source.bands(rule, service)):
        return False
    return source.km_from_coast(rule, service) > max(furthest_km((band.hours or 0) * 60) for band in rule.areas)


def _contenders(source: Situation, service: Service) -> tuple[list[Rule | None], SetAside]:
    """The rules that could decide, in order, with ``None`` last if it may be that none does."""
    contenders: list[Rule | None] = []
    aside = SetAside()
    for rule in source.rules(service):
        if obstacle := source.obstacle(rule, service):
            if not any(map(_is_usual, contenders)):
                aside.note(rule, obstacle)
            continue
        contenders.append(rule)
        if _surely_decides(source, rule, service):
            return contenders, aside
    return [*contenders, None], aside


def _is_usual(rule: Rule | None) -> bool:
    """It needs no answer but the default."""
    return not rule or not rule.if_yes or rule.if_yes.default


def outlook_under(rule: Rule | None, source: Situation, service: Service) -> Outlook:
    """What a statement may say where this rule decides, or where none does."""
    if rule and rule.outlook:
        return rule.outlook
    if rule and rule.areas:
        return Outlook.EVALUATING
    is_great = source.magnitude >= _GREAT and source.depth_km <= _SHALLOW_KM
    if is_great and source.place.basins & service.oceans and source.place.km_inland <= _COASTAL_KM:
        return Outlook.EVALUATING
    if rule and rule.is_offices:
        ours = source.by_our_rules()
        return _untimed_outlook(_contenders(ours, service)[0], ours, service)
    return Outlook.NO_THREAT


def _untimed_outlook(contenders: list[Rule | None], source: Situation, service: Service) -> Outlook:
    for rule in filter(_is_usual, contenders):
        is_moot = rule and _is_out_of_reach(source, rule, service)
        if not is_moot and outlook_under(rule, source, service) is Outlook.EVALUATING:
            return Outlook.EVALUATING
    return Outlook.NO_THREAT


def _if_later(contenders: list[Rule | None]) -> str:
    """No travel time is known here, so the usual rule's alert may not be the one that is proposed."""
    usual, *others = filter(_is_usual, contenders)
    if not (usual and usual.areas and others):
        return ""
    instead = "; or else ".join(rule.says if rule else "no product" for rule in others)
    return f" That is if the wave is near enough. If not, it calls for {instead}."


def expectation(
    magnitude: float,
    position: Position,
    depth_km: float,
    edition: str,
    product: str,
    tables: Tables = SHIPPED,
) -> Expectation | None:
    """``None`` for a product that no procedure of the edition governs, such as a communications test."""
    source = Situation.of(magnitude, position, depth_km, edition, tables)
    if not product or not (service := source.service(product.strip().upper())):
        return None
    contenders, aside = _contenders(source, service)
    usual = next(filter(_is_usual, contenders))
    allowed = {level for rule in contenders if rule for level in _highest_levels(rule, service)}
    if usual and usual.inland_is_ours and source.place.km_inland:
        allowed.add(Level.INFORMATION)  # It is what the centre's own table gives.
    said = None if usual and usual.areas else outlook_under(usual, source, service)
    return Expectation(
        kind=kind_of(usual, service) if usual else Kind.NONE,
        level=next(iter(_highest_levels(usual, service)), None) if usual else None,
        reason=reason(source, service, usual, aside, said),
        allowed=frozenset(allowed),
        outlook=_untimed_outlook(contenders, source, service),
        may_clear=any(outlook_under(rule, source, service) is Outlook.NO_THREAT for rule in contenders),
        rule=usual,
        section=(usual.section if usual else "") or service.section,
        later=_if_later(contenders),
    )
