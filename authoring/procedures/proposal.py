"""The first bulletin that the procedures call for, with its reason."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from authoring.codes.alert import Level
from authoring.errors import InputError
from authoring.procedures.areas import Area, Wave, coast_areas, named_areas
from authoring.procedures.earthquake import Earthquake
from authoring.procedures.rules import Kind, Question, Rule, Service
from authoring.procedures.tables import SHIPPED, Tables
from authoring.procedures.territories import territories
from authoring.procedures.thresholds import Source, kind_of

#: When the first bulletin is due.
USUAL_DELAY = timedelta(minutes=10)


@dataclass(frozen=True)
class Judgement:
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
    areas: tuple[Area, ...]
    #: ``None`` outside every ocean that the centres serve.
    service: Service | None = None

    @property
    def level(self) -> Level | None:
        if self.areas:
            return self.areas[0].level
        return Level.INFORMATION if self.product else None


def propose(
    quake: Earthquake,
    edition: str,
    product: str | None = None,
    *,
    answers: Mapping[str, bool] | None = None,
    issued: datetime | None = None,
    tables: Tables = SHIPPED,
) -> Proposal:
    """``product`` picks the centre and area; the procedure may still call for another of its products.

    An alert takes about a second to work out, so call this off the interface thread.
    """
    source = Source.of(quake.magnitude, quake.position, quake.depth_km, edition, tables)
    wanted = (product or "").strip().upper()
    service = source.service(wanted)
    answers = answers or {}
    _refuse_unknown(source, wanted, service, answers)
    wave = Wave(quake, _issue_time(quake, issued))
    if not service:
        return Proposal(None, Kind.NONE, None, source.reason(None, None, ""), (), ())
    judgements: dict[str, Judgement] = {}
    first_obstacle = ""
    for rule in source.rules(service):
        obstacle = source.obstacle(rule, service)
        if not obstacle and (question := rule.if_yes):
            judgements[question.id] = Judgement(question, answers.get(question.id, question.default))
            if not judgements[question.id].answer:
                # The usual answer explains nothing.
                if question.default:
                    first_obstacle = first_obstacle or f"“{question.text}” was answered no"
                continue
        areas = () if obstacle else _areas(rule, service, source, wave, tables)
        if not obstacle and rule.areas and not areas:
            obstacle = "no coast of this area is within reach of an alert yet"
        if obstacle:
            first_obstacle = first_obstacle or obstacle
            continue
        kind = kind_of(rule, service)
        reason = source.reason(rule, service, first_obstacle)
        chosen = _id(service, kind, wanted, rule)
        return Proposal(chosen, kind, rule, reason, (*judgements.values(),), areas, service)
    reason = source.reason(None, service, first_obstacle)
    return Proposal(None, Kind.NONE, None, reason, (*judgements.values(),), (), service)


def _refuse_unknown(source: Source, wanted: str, service: Service | None, answers: Mapping[str, bool]) -> None:
    known = source.procedures
    if wanted and not service:
        ids = {each for one in known.services.values() for ids in one.products.values() for each in ids}
        raise InputError(
            f"No procedure of the {source.edition} edition issues “{wanted}”. Choose from {', '.join(sorted(ids))}."
        )
    if unknown := sorted(answers.keys() - known.questions.keys()):
        raise InputError(f"“{unknown[0]}” is not a question. Choose from {', '.join(known.questions)}.")


def _issue_time(quake: Earthquake, issued: datetime | None) -> datetime:
    if issued is None:
        return quake.origin + USUAL_DELAY
    if issued.utcoffset() is None:
        raise InputError("The issue time needs a time zone, such as Z for UTC.")
    if issued < quake.origin.replace(second=0, microsecond=0):
        raise InputError("The issue time is before the earthquake.")
    return issued


def _areas(rule: Rule, service: Service, source: Source, wave: Wave, tables: Tables) -> tuple[Area, ...]:
    if kind_of(rule, service) not in (Kind.ALERT, Kind.ADVISORY):
        return ()
    own = [each for each in territories(source.edition, tables) if each.service == service.name]
    if service.section:
        return coast_areas(rule, service, wave, source.coasts, own)
    return named_areas(rule, service, wave, own)


def _id(service: Service, kind: Kind, wanted: str, rule: Rule) -> str | None:
    ids = service.products.get(kind, ())
    # A rule prefers among its own edition's ids, not over a later edition's usual one.
    preferred = rule.prefer if ids and ids[0] not in service.products[Kind.STATEMENT] else ""
    return next((each for each in (wanted, preferred, *ids) if each in ids), None)
