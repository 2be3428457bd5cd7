"""The derived fields of the EDXL-DE envelope and of CAP's identifiers."""

import re
from datetime import UTC, datetime

from authoring.codes.alert import Level
from authoring.codes.times import iso
from authoring.document.cyclone import CycloneAdvice
from authoring.document.phrases import gap
from authoring.document.sheet import Filler
from authoring.document.tsunami import TsunamiBulletin


def token(text: str) -> str:
    """Text as it may stand in an identifier or a file name."""
    return re.sub(r"[^A-Za-z0-9_]+", "-", text).strip("-")


def identifier(facts: TsunamiBulletin | CycloneAdvice) -> str:
    """Centre, number and event; a correction differs from the message that it corrects."""
    if isinstance(facts, CycloneAdvice):
        return token(f"{facts.product_id or 'CYCLONE'}-{facts.number or 0}-{facts.event_id}")
    return token(f"{facts.centre}-{facts.number or 0}-{facts.event_id}-{facts.amendment}")


def cap_time(instant: datetime | None) -> str:
    return f"{instant.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00" if instant else gap("issue time")


def fill_envelope(filler: Filler, facts: TsunamiBulletin | CycloneAdvice) -> None:
    envelope = Filler(filler.now.at("envelope"))
    name = facts.centre if isinstance(facts, TsunamiBulletin) else token(facts.product_id) or "cyclone"
    # The reserved domain says plainly that nobody has given a real address.
    sender = envelope.follow("capSender", f"{name.lower()}@bulletin-desk.invalid").text()
    envelope.follow("senderID", sender)
    envelope.follow("distributionID", identifier(facts))
    envelope.follow("dateTimeSent", facts.issued and iso(facts.issued))
    status = envelope.follow("distributionStatus", facts.mode.status)
    if not facts.mode.is_real and status.text() == "Actual":
        envelope.put(status.path, status.node.with_text(facts.mode.status))
    kind = "Cancel" if facts.level is Level.CANCELLATION else "Update" if (facts.number or 1) > 1 else "Report"
    envelope.follow("distributionType", kind)
    envelope.follow("combinedConfidentiality", "UNCLASSIFIED AND NOT SENSITIVE")
    filler.put(envelope.now.path, envelope.node)
    filler.derived.update(envelope.derived)
