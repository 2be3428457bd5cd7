"""Review and issue: a draft becomes a bulletin on record and in the outbox, wholly or not at all."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path

from authoring.checks import marks
from authoring.codes.alert import Level
from authoring.desk.events import changes, continuity
from authoring.desk.events.following import stamped
from authoring.desk.events.outbox import Outbox, file_name, folder_names, product_id
from authoring.desk.events.policy import read_policy
from authoring.desk.events.record import Event, Issued, Record
from authoring.desk.events.succession import fitted
from authoring.desk.station import Station
from authoring.document.cyclone import CycloneAdvice
from authoring.document.draft import Document
from authoring.document.draftfile import draft_text, parse_draft
from authoring.document.envelope import cap_time, identifier
from authoring.document.findings import REQUIRED, Finding, error, warning
from authoring.document.phrases import capital, gist, listed, one_line
from authoring.document.sheet import Sheet
from authoring.document.tree import blank
from authoring.document.tsunami import TsunamiBulletin
from authoring.errors import InputError
from authoring.products.export import all_products

#: Notes on what a secondary format cannot hold are the same every time, and no one's to acknowledge.
_ROUTINE = ("not-carried",)


class RefusedError(InputError):
    """The bulletin itself, or what was said about it, does not allow issuing."""


@dataclass(frozen=True)
class Review:
    """A bulletin as it would go out now."""

    sheet: Sheet
    products: dict[str, bytes]
    findings: list[Finding]
    changes: list[str]
    previous: Issued | None

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_error]

    @property
    def warnings(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.is_error]


def event_of(sheet: Sheet) -> Event:
    facts = sheet.facts
    area = facts.product.area.key if isinstance(facts, TsunamiBulletin) else "cyclone"
    return Event(facts.mode.is_real, facts.event_id, area)


def _summary(sheet: Sheet) -> str:
    facts = sheet.facts
    if isinstance(facts, CycloneAdvice):
        return f"{facts.level}, {facts.name}"
    what = "Retraction" if facts.is_retraction else capital(listed(level.lower() for level in facts.levels))
    return (
        "Communications test"
        if facts.is_communications_test
        else f"{what}, M {facts.quake.magnitude}, {facts.quake.place}"
    )


def _due(sheet: Sheet) -> datetime | None:
    facts = sheet.facts
    if isinstance(facts, CycloneAdvice):
        return None if facts.level is Level.CANCELLATION else facts.next_advice
    if not facts.issued or facts.is_last or facts.is_communications_test:
        return None
    return facts.issued + timedelta(minutes=facts.product.update_minutes)


class Issuer:
    def __init__(self, home: Path, station: Station, clock: Callable[[], datetime]) -> None:
        self.home, self.station, self.clock = home, station, clock
        self.record = Record(home)
        self.sheet_of = lru_cache(maxsize=256)(self._sheet_of)

    def _sheet_of(self, bulletin: Issued) -> Sheet:
        return self.station.work_out(parse_draft(bulletin.draft))

    def outbox(self, event: Event) -> Outbox:
        return Outbox(self.home, is_real=event.is_real)

    def needs_second_person(self, sheet: Sheet) -> bool:
        return sheet.mode.is_real and read_policy(self.home).second_person

    def findings(self, sheet: Sheet) -> list[Finding]:
        """What the record has against a draft."""
        event = event_of(sheet)
        try:
            history = self.record.history(event)
            if not history and (sheet.facts.number or 1) > 1:
                history = self.record.history(replace(event, is_real=not event.is_real))
            return list(continuity.check(sheet, [self.sheet_of(b) for b in history])) if history else []
        except InputError as problem:
            return [warning("", "record-unusable", str(problem))]

    def outgoing(self, sheet: Sheet) -> Sheet:
        """A draft with everything that depends on the record filled in: VTEC, updates, marks and references."""
        facts, history = sheet.facts, self.record.history(event_of(sheet))
        earlier = [self.sheet_of(bulletin) for bulletin in history]
        document = self._with_references(sheet.document, earlier)
        if isinstance(facts, CycloneAdvice):
            return self.station.work_out(document) if earlier else sheet
        before = [other.facts for other in earlier if isinstance(other.facts, TsunamiBulletin)]
        # An event that began elsewhere has no past here, so its draft is taken at its word.
        if not sheet.as_tex and facts.issued and (before or (facts.number or 1) == 1) and facts.level:
            used = self.record.last_vtec_number(facts.mode.is_real, facts.centre, facts.issued.astimezone(UTC).year)
            wanted = 0 if before else sheet.document.top.integer("eventNumber") or 0
            if before or used:
                document = fitted(replace(sheet, document=document), facts, before, max(used + 1, wanted))
        if before:
            document = self._with_differences(sheet, document, before[-1], facts)
        return sheet if document is sheet.document else self.station.work_out(document)

    def _with_references(self, document: Document, earlier: list[Sheet]) -> Document:
        ours = [
            f"{other.filled.top.text('capSender')},{identifier(other.facts)},{cap_time(other.facts.issued)}"
            for other in earlier
            if other.facts.issued
        ]
        entry = document.top.at("capReference").entry
        texts = dict.fromkeys([*document.top.texts("capReference"), *ours])
        return (
            document.with_items("envelope/capReference", lambda _: [blank(entry).with_text(t) for t in texts])
            if ours
            else document
        )

    def _with_differences(
        self, sheet: Sheet, document: Document, last: TsunamiBulletin, facts: TsunamiBulletin
    ) -> Document:
        for site in facts.arrivals:
            row = document.at(sheet.origins.get(site.path, site.path))
            document = document.set(row.at("predictionStatus").path, changes.prediction_status(site, last, facts))
        if sheet.as_tex or facts.updates:
            return document
        return document.set_named(messageUpdates=changes.updates(last, facts, sheet.wording.say))

    def review(self, document: Document) -> Review:
        """The issue time is stamped here, and again when the bulletin is issued."""
        draft = self.station.work_out(stamped(document, self.clock()))
        facts, kind = draft.facts, draft.document.kind
        # The id and the mode are written out, so that nothing edited later can move them.
        fixed = {"TWCEventID" if kind == "tex" else "eventID": facts.event_id, "mode": str(facts.mode)}
        own = list(marks.check(self.station.work_out(document)))  # Stamping clears the VTEC that may disagree.
        draft = self.station.work_out(draft.document.set_named(**fixed))
        history = self.record.history(event_of(draft))
        sheet = self.outgoing(draft)
        if isinstance(facts, TsunamiBulletin) and kind == "tex" and not history and (facts.number or 1) == 1:
            assert isinstance(sheet.facts, TsunamiBulletin)
            sheet = self.station.work_out(
                fitted(sheet, sheet.facts, [], sheet.document.top.integer("eventNumber") or 1)
            )
        products, notes = all_products(sheet, self.station.library)
        findings = [*own, *self.findings(draft), *self.station.findings(sheet)]
        if facts.number is None and not any(finding.path == continuity.number_path(draft) for finding in findings):
            findings.append(error(continuity.number_path(draft), REQUIRED, "A message number is needed to issue."))
        elif not history and (facts.number or 1) > 1 and not any(f.code == "mode-changed" for f in findings):
            message = f"This is message {facts.number}, but no earlier one of event {facts.event_id} is on record."
            findings.append(warning(continuity.number_path(draft), "number-skipped", message))
        if not any(finding.is_error for finding in findings):
            findings += [note for note in notes if note.code not in _ROUTINE]
        last = self.sheet_of(history[-1]).facts if history else None
        findings = sorted(dict.fromkeys(findings), key=lambda finding: not finding.is_error)
        return Review(sheet, products, findings, changes.changes(last, sheet.facts), history[-1] if history else None)

    def _vet(self, review: Review, by: str, second: str, accepted: Collection[Finding] | None) -> None:
        if review.errors:
            raise RefusedError(f"It has errors. {review.errors[0].message}")
        seen = {(finding.code, finding.path) for finding in (review.warnings if accepted is None else accepted)}
        if unseen := [finding for finding in review.warnings if (finding.code, finding.path) not in seen]:
            raise RefusedError(f"A warning has not been acknowledged. {unseen[0].message}")
        if not by:
            raise RefusedError("It needs the name of the person who issues it.")
        if self.needs_second_person(review.sheet) and gist(second) in ("", gist(by)):
            raise RefusedError("This office requires a second person's name on an operational bulletin.")

    def issue(self, document: Document, by: str, second: str = "", accepted: Collection[Finding] | None = ()) -> Issued:
        """``accepted`` are the warnings acknowledged; ``None`` accepts whatever there is.

        The files are staged, the record notes them, one rename publishes them, and the record confirms.
        The rename is the moment of issue: ``recover`` settles an interruption on either side of it.
        """
        by, second = one_line(by), one_line(second)
        with self.record.exclusively():
            self._recover()
            review = self.review(document)
            self._vet(review, by, second, accepted)
            sheet, event = review.sheet, event_of(review.sheet)
            outbox, amendment = self.outbox(event), continuity.amendment(sheet)
            try:
                names = folder_names(sheet, amendment)
                folder = next(
                    n for n in names if not (self.record.has_folder(event.is_real, n) or (outbox.path / n).exists())
                )
                assert sheet.facts.issued and sheet.facts.number
                bulletin = Issued(
                    event, sheet.facts.number, amendment, product_id(sheet), sheet.mode, _summary(sheet),
                    sheet.facts.issued, _due(sheet), by, second, folder, draft_text(sheet.document),
                )  # fmt: skip
                staged = outbox.stage({file_name(sheet, key): content for key, content in review.products.items()})
                log = [*review.changes, *(f"Acknowledged: {finding.message}" for finding in review.warnings)]
                row = self.record.stage(bulletin, staged, review.products, self._new_numbers(sheet), log)
                outbox.publish(staged, folder)
            except (OSError, InputError) as problem:
                with suppress(InputError):
                    self._recover()
                cause = (
                    f"{outbox.path} cannot be written: {problem.strerror}." if isinstance(problem, OSError) else problem
                )
                raise InputError(f"Nothing was issued. {cause}") from None
            # It is out. If the record cannot say so now, it will when it next can.
            with suppress(InputError):
                self.record.confirm(row)
            return replace(bulletin, row=row)

    def _new_numbers(self, sheet: Sheet) -> set[tuple[str, int]]:
        def numbers(other: Sheet) -> set[tuple[str, int]]:
            segments = other.facts.segments if isinstance(other.facts, TsunamiBulletin) else ()
            return {(line.centre, line.event_number) for segment in segments for line in segment.vtec}

        return numbers(sheet).difference(*(numbers(self.sheet_of(b)) for b in self.record.history(event_of(sheet))))

    def _recover(self) -> None:
        for row, staged in self.record.staged():
            # The outbox cannot tell: a gateway may have taken the folder already.
            self.record.withdraw(row) if staged.exists() else self.record.confirm(row)
        for is_real in (True, False):
            Outbox(self.home, is_real=is_real).sweep()

    def recover(self) -> None:
        """Settle an issue that was interrupted, if there is one."""
        if self.record.staged():
            with self.record.exclusively():
                self._recover()
