"""Why a procedure calls for what it does, in a forecaster's words."""

from dataclasses import dataclass

from authoring.codes.alert import Outlook
from authoring.messages import listed
from authoring.procedures.rule_terms import Kind, Rule, Service
from authoring.procedures.situation import Situation

_STILL_OPEN = "Bulletin Desk's own choice: a threat is not ruled out, so it is still being evaluated."


@dataclass
class SetAside:
    """Why the rules that were tried first did not decide. The last of each kind comes nearest to having done so."""

    answer: str = ""
    #: From travel times, which tell more than a distance does.
    timing: str = ""
    alert: str = ""
    statement: str = ""

    def note(self, rule: Rule, obstacle: str) -> None:
        if rule.areas or rule.outlook is Outlook.EVALUATING:
            self.alert = obstacle
        else:
            self.statement = obstacle

    def explaining(self, rule: Rule | None) -> str:
        """An alert speaks for itself, unless an answer narrowed it."""
        if rule and rule.areas:
            return self.answer
        has_product = rule and rule.product is not Kind.NONE
        return self.answer or self.timing or self.alert or ("" if has_product else self.statement)


def reason(
    source: Situation, service: Service | None, rule: Rule | None, aside: SetAside, outlook: Outlook | None
) -> str:
    """A sentence with its authority, and then another for whatever is our own addition to that."""
    opening = f"{source.words} calls for"
    since = f", since {why}" if (why := aside.explaining(rule)) else ""
    if since and rule and outlook is Outlook.EVALUATING:
        since = f", and no alert yet{since}"
    is_held_open = outlook is Outlook.EVALUATING and not (rule and rule.outlook)
    closing = f" {_STILL_OPEN}" if is_held_open else ""
    if not service:
        return f"{opening} no product."
    if not rule:
        elsewhere = source.place.basins and source.place.basins.isdisjoint(service.oceans)
        why_not = ", which is on another ocean" if elsewhere else since
        return f"{opening} no product for this area{why_not}.{closing}"
    threat = ", given as a threat message" if service.threat and rule.areas and "threat" not in rule.says else ""
    first = f"{opening} {rule.says}{threat}{since} ({'; '.join(_authority(source, rule))})."
    if additions := _additions(source, service, rule):
        first += f" Bulletin Desk's own choice: {'; '.join(additions)}."
    return first + closing


def _authority(source: Situation, rule: Rule) -> list[str]:
    notes = [rule.source]
    if rule.is_offices:
        notes.append("from this office's own table")
    if rule.edition != source.place.edition:
        notes.append(f"borrowed from the {rule.edition} edition, as the {source.place.edition} one is silent")
    if rule.inferred:
        notes.append("it gives no limits, so these are Bulletin Desk's own")
    return notes


def _additions(source: Situation, service: Service, rule: Rule) -> list[str]:
    additions = [rule.ours] if rule.ours else []
    if rule.inland_is_ours and source.place.km_inland:
        additions.append(f"an epicentre on land counts as at sea up to {rule.inland_to_km:g} km from the shore")
    waters = source.waters(rule, service)
    if waters and not any(band.waters for band in rule.areas):
        additions.append(f"the {rule.areas[0].level.lower()} takes in {listed(waters)}")
    return additions
