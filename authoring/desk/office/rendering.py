"""An office's products for the command line, where nobody is at hand to pick a segment or fill a blank."""

from dataclasses import dataclass
from datetime import datetime

from authoring.codes.same import LONGEST_MESSAGE_SECONDS
from authoring.desk.office.case import Case
from authoring.desk.office.coverage import Verdict
from authoring.desk.office.papers import minutes_and_seconds
from authoring.desk.office.particulars import OfficeProduct
from authoring.desk.office.statements import offered, refusal, statement
from authoring.document.findings import Finding, error, warning
from authoring.document.phrases import listed, missing_in
from authoring.errors import InputError
from authoring.products.speech import reading_seconds

RADIO = "nwr"


@dataclass(frozen=True)
class OfficeOutput:
    #: By format.
    texts: dict[str, str]
    notes: tuple[Finding, ...]
    #: For the person, beside the product: the verdict, the tones and the reading time.
    remarks: tuple[str, ...]


def _doubt(case: Case) -> list[Finding]:
    coverage = case.coverage
    if coverage.verdict is Verdict.CANNOT_TELL:
        how = "Open it in the window and pick the segment."
        return [
            error("", "cannot-tell", f"Cannot tell whether {case.settings.office} is affected. {coverage.reason} {how}")
        ]
    advice = "The script is made from the segments that are certain."
    return [warning("", "zones-in-doubt", f"{coverage.reason} {advice}")] if coverage.is_in_doubt else []


def office_output(case: Case, to: str, now: datetime) -> OfficeOutput:
    """``to`` is ``nwr``, an ``OfficeProduct`` or ``all``."""
    texts: dict[str, str] = {}
    notes = [] if to in (OfficeProduct.TMA, OfficeProduct.EQR) else _doubt(case)
    remarks: list[str] = []
    if to in (RADIO, "all") and case.text:
        texts[RADIO], seconds = case.text, reading_seconds(case.text)
        remarks += [str(line) for tones in case.tones for line in (tones.summary, *tones.headers)]
        remarks += [f"Transmitters: {', '.join(case.settings.transmitters)}"] if case.settings.transmitters else []
        remarks.append(f"Reading time about {minutes_and_seconds(seconds)}.")
        if seconds > LONGEST_MESSAGE_SECONDS:
            notes.append(warning("", "too-long-to-read", "The script is over the two minutes that a message may last."))
    elif to in (RADIO, "all") and not notes:
        remarks.append(f"{case.settings.office} is not affected, so there is no script. {case.coverage.reason}")
    wanted = offered(case) if to == "all" else [] if to == RADIO else [OfficeProduct(to)]
    if to == "all" and case.level:
        # These are for an earthquake that is felt but brings no alert. They can still be asked for by name.
        wanted = [product for product in wanted if product not in (OfficeProduct.PNS, OfficeProduct.EQR)]
    for product in wanted:
        if not (cause := refusal(product, case)):
            texts[product] = statement(product, case, now)
        elif product is OfficeProduct.TMA or case.script.is_communications_test:
            raise InputError(cause)
        elif not notes:
            remarks.append(cause)
    for key, text in texts.items():
        if missing := missing_in(text):
            notes.append(error("", "gap", f"The {key.upper()} product has no {listed(missing, last=' or ')}."))
    return OfficeOutput(texts, tuple(notes), tuple(remarks))
