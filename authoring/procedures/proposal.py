"""The first bulletin that the procedures call for, with its reason."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from authoring.codes.alert import Level, Outlook
from authoring.errors import InputError
from authoring.geo.earthquake import Cause, Disturbance
from authoring.geo.tables import SHIPPED, Tables
from authoring.geo.territories import ForecastPoint
from authoring.messages import counted
from authoring.procedures.areas import ProposedArea, coast_areas, first_reached, named_areas
from authoring.procedures.other_sources import situation_of
from authoring.procedures.reasons import SetAside, reason
from authoring.procedures.rule_terms import Kind, Question, Rule, Service
from authoring.procedures.situation import Situation, kind_of
from authoring.procedures.thresholds import outlook_under
from authoring.procedures.wave import Wave

#: When the first bulletin is due.
USUAL_DELAY = timedelta(minutes=10)
#: How many forecast points a statement lists while its threat is being evaluated.
_FIRST_SITES = 3


@dataclass(frozen=True)
class Judgement:
    """A question that the procedure leaves to the forecaster, with its answer."""

    question: Question
    #: As given, or else the question's default.
    answer: bool


@dataclass(frozen=True)
class Proposal:
    #: The WMO id; ``None`` if no product is due.
    product: str | None
    kind: Kind
    rule: Rule | None
    reason: str
    #: Every question that had a bearing. Propose again with another answer to change the outcome.
    judgements: tuple[Judgement, ...]
    #: Highest level first. A statement has none.
    areas: tuple[ProposedArea, ...]
    #: ``None`` outside every ocean that the centres serve.
    service: Service | None = None
    #: What the statement says, or would say if one were wanted. ``None`` for an alert.
    outlook: Outlook | None = None
    #: While the threat is being evaluated, the area's forecast points that a wave would come to first.
    first_sites: tuple[ForecastPoint, ...] = ()

    @property
    def level(self) -> Level | None:
        if self.areas:
            return self.areas[0].level
        return Level.INFORMATION if self.product else None


def propose(
    cause: Cause,
    edition: str,
    product: str | None = None,
    *,
    answers: Mapping[str, bool] | None = None,
    issued: datetime | None = None,
    tables: Tables = SHIPPED,
    growing: bool = False,
) -> Proposal:
    """``product`` picks the centre and area; the procedure may still call for another of its products.

    ``growing`` counts every rule's hours from ``issued``, which gives the coast that is now within them.
    An alert takes about a second to work out, so call this off the interface thread.
    """
    source = situation_of(cause, edition, tables)
    wanted = (product or "").strip().upper()
    service = source.service(wanted)
    answers = answers or {}
    _refuse_unknown(source, wanted, service, answers)
    wave = Wave(cause, _issue_time(cause, issued), growing)
    if not service:
        return Proposal(None, Kind.NONE, None, reason(source, None, None, SetAside(), None), (), ())
    decision = _decide(source, service, wave, answers)
    rule, areas = decision.rule, decision.areas
    kind = kind_of(rule, service) if rule else Kind.NONE
    outlook = None if kind is Kind.ALERT else outlook_under(rule, source, service)
    said = outlook
    if isinstance(cause, Disturbance) and not rule:
        outlook, said = Outlook.EVALUATING, None  # Tonga's wave of 2022 was measured in every ocean.
    return Proposal(
        product=_id(service, kind, wanted, rule) if rule else None,
        kind=kind,
        rule=rule,
        reason=reason(source, service, rule, decision.aside, said) + _level_unreached(decision, service),
        judgements=tuple(decision.judgements.values()),
        areas=areas,
        service=service,
        outlook=outlook,
        first_sites=first_reached(service, source, wave, _FIRST_SITES) if outlook is Outlook.EVALUATING else (),
    )


@dataclass
class _Decision:
    """The rule that decides, if any does, and what was met on the way to it."""

    rule: Rule | None = None
    areas: tuple[ProposedArea, ...] = ()
    judgements: dict[str, Judgement] = field(default_factory=dict)
    aside: SetAside = field(default_factory=SetAside)


def _decide(source: Situation, service: Service, wave: Wave, answers: Mapping[str, bool]) -> _Decision:
    """By the first rule that fits and reaches some coast."""
    decision = _Decision()
    for rule in source.rules(service):
        if obstacle := source.obstacle(rule, service):
            decision.aside.note(rule, obstacle)
            continue
        question = rule.if_yes
        if question and not answers.get(question.id, question.default):
            decision.judgements[question.id] = Judgement(question, False)
            if question.default:  # The usual answer explains nothing.
                decision.aside.answer = f"“{question.text}” was answered no"
            continue
        areas = _areas(rule, service, source, wave)
        if rule.areas and not areas:
            decision.aside.timing = _out_of_reach(rule)
            continue
        if question:
            decision.judgements[question.id] = Judgement(question, True)
        return replace(decision, rule=rule, areas=areas)
    return decision


def _level_unreached(decision: _Decision, service: Service) -> str:
    """A further sentence for the reason, where the rule's highest level falls on no coast."""
    if not (decision.rule and decision.rule.areas and decision.areas) or service.threat:
        return ""
    highest = decision.rule.areas[0].level
    return "" if decision.areas[0].level is highest else f" No coast is near enough for the {highest.lower()}."


def _out_of_reach(rule: Rule) -> str:
    hours = [rule.first_arrival_hours] if rule.first_arrival_hours < math.inf else []
    hours += [band.hours for band in rule.areas if band.hours is not None]
    if not hours:
        return "no coast of this area is within reach of an alert"
    return f"no wave would reach this area within {counted(max(hours), 'hour')}"


def _refuse_unknown(source: Situation, wanted: str, service: Service | None, answers: Mapping[str, bool]) -> None:
    known = source.procedures
    if wanted and not service:
        ids = {each for one in known.services.values() for ids in one.products.values() for each in ids}
        choices = ", ".join(sorted(ids))
        raise InputError(
            f"No procedure of the {source.place.edition} edition issues “{wanted}”. Choose from {choices}."
        )
    if unknown := sorted(answers.keys() - known.questions.keys()):
        raise InputError(f"“{unknown[0]}” is not a question. Choose from {', '.join(known.questions)}.")


def _issue_time(cause: Cause, issued: datetime | None) -> datetime:
    if issued is None:
        return cause.origin + USUAL_DELAY
    if issued.utcoffset() is None:
        raise InputError("The issue time needs a time zone, such as Z for UTC.")
    if issued < cause.origin.replace(second=0, microsecond=0):
        raise InputError(
            f"The issue time is before the {'origin time' if isinstance(cause, Disturbance) else 'earthquake'}."
        )
    return issued


def _areas(rule: Rule, service: Service, source: Situation, wave: Wave) -> tuple[ProposedArea, ...]:
    if kind_of(rule, service) not in (Kind.ALERT, Kind.ADVISORY):
        return ()
    return (coast_areas if service.section else named_areas)(rule, service, source, wave)


def _id(service: Service, kind: Kind, wanted: str, rule: Rule) -> str | None:
    ids = service.products.get(kind, ())
    # A rule prefers among its own edition's ids, not over a later edition's usual one.
    preferred = rule.prefer if ids and ids[0] not in service.products[Kind.STATEMENT] else ""
    return next((each for each in (wanted, preferred, *ids) if each in ids), None)
