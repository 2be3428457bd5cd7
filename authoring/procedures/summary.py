"""A first draft in a few sentences, for the window and the command line alike."""

from dataclasses import dataclass

from authoring.codes.alert import Outlook
from authoring.codes.times import utc_text
from authoring.facts.source import SourceKind
from authoring.language.english.places import in_sentence
from authoring.messages import counted, some_of
from authoring.procedures.areas import ProposedArea
from authoring.procedures.drafting import FirstDraft
from authoring.procedures.proposal import Proposal


@dataclass(frozen=True)
class Summary:
    title: str
    reason: str
    #: Each area with its level; for a statement, what it says of the threat.
    areas: tuple[str, ...]
    remarks: tuple[str, ...]


def _area(area: ProposedArea) -> str:
    coast = [f"{area.start.label} to {in_sentence(area.end.label)}"] if area.start and area.end else []
    return f"{area.level}: {some_of((*coast, *area.names))}"


def _outlook(proposal: Proposal) -> list[str]:
    if not proposal.outlook:
        return []
    lines = [f"Threat to this area: {'none' if proposal.outlook is Outlook.NO_THREAT else proposal.outlook}"]
    if proposal.first_sites and (first := proposal.first_sites[0]).arrival:
        place = ", ".join(dict.fromkeys((first.name, first.region)))
        lines.append(f"Earliest arrival: {utc_text(first.arrival)} at {place}")
    return lines


def summary(drafted: FirstDraft, asked: str | None = None) -> Summary:
    proposal, product = drafted.proposal, drafted.product
    remarks = []
    if not proposal.product:
        remarks.append(f"No product is due. The draft is the area's statement, {product.wmo}, should you want one.")
    elif asked and (asked := asked.strip().upper()) != product.wmo:
        what = "earthquake" if drafted.cause.kind is SourceKind.EARTHQUAKE else "source"
        remarks.append(f"For this {what} the procedure calls for {product.wmo}, not {asked}.")
    if drafted.estimates:
        are = "is an estimate" if drafted.estimates == 1 else "are estimates"
        remarks.append(f"{counted(drafted.estimates, 'arrival time')} {are}, computed here from the depth of the sea.")
    if drafted.untimed:
        remarks.append(f"The wave cannot be followed to {some_of(drafted.untimed)}.")
    return Summary(
        title=f"{product.wmo}  {product.area.label}: {product.label}",
        reason=proposal.reason,
        areas=(*map(_area, proposal.areas), *_outlook(proposal)),
        remarks=tuple(remarks),
    )
