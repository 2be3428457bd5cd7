"""A bulletin read back from its folder in the outbox, for when nothing else holds it."""

from collections.abc import Mapping
from contextlib import suppress

from authoring.codes.alert import Mode
from authoring.derive.envelope import token
from authoring.derive.sheet import Sheet
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.events.outbox import Outbox, named_in
from authoring.events.record import Entry
from authoring.events.references import references_to
from authoring.events.summary import as_issued
from authoring.readers import read_bytes
from authoring.station import Station

#: The products that can be opened as a draft, the fullest first. A gateway may have taken any of them.
_READABLE = ("tex", "cwml", "text", "wire", "cap", "twml", "edxl", "cap-au")
_NOBODY = "(not known)"
_LOG = ("Restored from the outbox, which does not say who issued it.",)


def _as_sent(document: Document, folder: str, products: Mapping[str, bytes], station: Station) -> Sheet:
    """With what the product leaves unsaid taken from the folder's name and from the other products."""
    event_id, amendment = named_in(folder)
    sheet = station.work_out(document)
    own_id = sheet.facts.event_id
    fields = {document.fields.event_id: own_id if token(own_id) == event_id else event_id}
    if document.kind == "tex":
        fields["amendment"] = amendment
    sender = references_to(products).cap.partition(",")[0]
    if sender and sender != sheet.filled.top.text("capSender"):
        fields["capSender"] = sender
    return station.work_out(document.set_named(**fields))


def read_back(outbox: Outbox, folder: str, station: Station) -> Entry | None:
    """``None`` if no file that is left there says which bulletin it was."""
    products = outbox.products(folder)
    for key in (key for key in _READABLE if key in products):
        with suppress(InputError):
            document = read_bytes(products[key])
            if not outbox.is_real:
                document = document.marked(Mode.TEST)
            sheet = _as_sent(document, folder, products, station)
            if sheet.facts.number and sheet.facts.issued and sheet.mode.is_real == outbox.is_real:
                return Entry(as_issued(sheet, folder, _NOBODY), products, _LOG)
    return None
