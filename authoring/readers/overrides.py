"""Make a file's values into a draft: work out what XML does not say, and let derived fields follow again."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime

from authoring.checks.heading import zone_of_date_line
from authoring.checks.segment_words import levels_named
from authoring.codes import timezones, wmo
from authoring.codes.alert import Level, Mode, strongest
from authoring.codes.times import iso
from authoring.codes.ugc import Ugc
from authoring.codes.vtec import Action, Vtec
from authoring.derive import work_out
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.dictionary.entry import ValueType
from authoring.draft.document import Document
from authoring.draft.findings import Finding, warning
from authoring.draft.tree import Cursor, blank, steps_of
from authoring.draft.values import read
from authoring.facts.hazards import TSUNAMI
from authoring.facts.source import SourceKind
from authoring.language.english import ENGLISH
from authoring.language.english.outlook_words import earliest_arrival_said_in, outlook_said_in, says_last_message
from authoring.language.english.source_words import source_said_in
from authoring.text import gist

_Changes = Iterator[tuple[str, str]]


def _put(document: Document, changes: _Changes) -> Document:
    """Not an edit, so embedded bodies stay."""
    root = document.root
    for path, text in changes:
        if not text and not document.at(path).node.text:
            continue
        root = root.changed(steps_of(path), lambda node, text=text: node.with_text(text))  # type: ignore[misc]
    return replace(document, root=root)


def detect_edition(document: Document) -> Edition:
    top = document.top
    issued = document.at(document.issue_time_path).instant()
    is_tex = document.kind == "tex"
    signer = gist(top.text("issuingCenter" if is_tex else "issuedBy"))
    edition = catalogue().edition_of(issued.astimezone(UTC).date()) if issued else Edition.CURRENT
    if "national tsunami" in signer or "honolulu" in signer:
        edition = Edition.CURRENT
    elif edition is Edition.CURRENT and ("west coast" in signer or "noaa nws" in signer):
        edition = Edition.OF_2010
    if not is_tex:
        return edition
    product = catalogue().nearest(top.text("WMOID"), edition)
    alerts = {segment.text("segmentCategory") for segment in top.each("segment")} & {"Warning", "Watch"}
    if product and product.is_threat and alerts:
        return Edition.OF_2010
    return product.edition if product else edition


def _previous_level(at: Cursor) -> _Changes:
    lines: list[Vtec] = [line.value() for line in at.each("VTECCode") if line.value()]
    ending = next((line for line in lines if line.action.ends), None)
    going = next((line for line in lines if not line.action.ends), None)
    headline, level = " ".join(at.texts("headline")), at.text("segmentCategory")
    previous = ""
    if ending:
        previous = ending.level
    elif going:
        previous = going.level if going.action is Action.CONTINUE else ""
    elif level == Level.CANCELLATION:
        ended = levels_named(headline.rpartition(". ")[2]) or levels_named(headline)
        previous = max(ended, key=lambda named: named.rank, default="")
    elif level in (Level.WARNING, Level.ADVISORY, Level.WATCH) and re.search(
        r"\b(remains|continues) in", gist(headline)
    ):
        previous = level
    yield at.at("previousCategory").path, previous


def _vtec_numbers(top: Cursor) -> _Changes:
    coded = [(at, [line.value() for line in at.each("VTECCode") if line.value()]) for at in top.each("segment")]
    every: list[Vtec] = [line for _, lines in coded for line in lines]
    if not every:
        return
    number = every[0].event_number
    yield top.at("eventNumber").path, str(number)
    yield top.at("vtecEndsAtPurge").path, "true" if all(line.ends for line in every) else ""
    for at, lines in coded:
        for line in lines:
            if line.action is Action.EXTEND_AREA:
                yield at.at("extendsAlert").path, "true"
            if line.event_number != number:
                name = "previousEventNumber" if line.action.ends else "segmentEventNumber"
                yield at.at(name).path, str(line.event_number)


def with_vtec_numbers(document: Document) -> Document:
    """With the fields set from which its VTEC lines would follow."""
    return _put(document, _vtec_numbers(document.top))


def _tex_facts(top: Cursor, edition: Edition, mode: Mode) -> _Changes:
    """What the draft keeps in fields of its own, and TEX only implies."""
    segments, body = top.each("segment"), top.text("tsunamiBulletinBody")
    headlines = [text for segment in segments for text in segment.texts("headline")]
    # VTEC alone does not set the mode: a test class with no other mark is a mistake to be shown.
    found = [mode, *map(ENGLISH.marks.mode_in, [top.text("bulletinName"), top.text("preHeadline"), *headlines])]
    found += map(ENGLISH.marks.mode_in, body.splitlines()[:12])
    yield top.at("mode").path, strongest([*found, Mode.TEST if top.value("testMessage") else mode])
    yield from _vtec_numbers(top)
    for segment in segments:
        yield from _previous_level(segment)
        if edition is Edition.OF_2006 and segment.text("segmentCategory") == Level.ADVISORY:
            yield segment.at("segmentCategory").path, Level.INFORMATION
    zone = zone_of_date_line(top.text("bulletinIssueTimeString"))
    is_alaskan = edition is Edition.OF_2006 and top.text("WMOID")[:4] in ("WEPA", "WEAK", "SEAK")
    yield top.at("timeZone").path, f"AK{zone[1:]}" if zone in ("AST", "ADT") and is_alaskan else zone
    if any("communications test" in gist(headline) for headline in headlines):
        yield top.at("communicationsTest").path, "true"
    if body:
        yield top.at("issuedByLine").path, "true" if re.search(r"(?im)^issued by ", body) else "false"
    if (heading := wmo.HEADING.match(body)) and heading[4]:
        yield top.at("amendment").path, heading[4]


def outlook_fields(prose: str, issued: datetime | None, area: str, *, has_arrivals: bool) -> dict[str, str]:
    """The fields of a statement that its prose fills."""
    arrival = None if has_arrivals else earliest_arrival_said_in(prose, issued, area)
    return {"outlook": outlook_said_in(prose, area) or "", "earliestArrival": iso(arrival) if arrival else ""}


def _said_in_prose(top: Cursor, edition: Edition) -> _Changes:
    """TEX has no element for a statement's outlook, nor for the last message."""
    segments = top.each("segment")
    texts = [text for segment in segments for text in (*segment.texts("headline"), segment.text("segmentText"))]
    prose = "\n\n".join([*texts, top.text("recommendedActionsFull"), top.text("tsunamiBulletinBody")])
    if closing := top.text("nextActions"):
        yield top.at("lastMessage").path, str(says_last_message(closing)).lower()
    quiet = {Level.INFORMATION, Level.ADVISORY} if edition is Edition.OF_2006 else {Level.INFORMATION}
    product = catalogue().nearest(top.text("WMOID"), edition)
    if product and all(segment.text("segmentCategory") in quiet for segment in segments):
        has_arrivals = any(site.text("predictedArrivalTime") for site in top.each("site"))
        fields = outlook_fields(prose, top.instant("bulletinIssueTime"), product.area.key, has_arrivals=has_arrivals)
        yield from ((top.at(name).path, text) for name, text in fields.items())


def _said_in_description(document: Document) -> _Changes:
    """TWML has no element for a statement's outlook either."""
    facts = work_out(document).bulletin
    if facts.outlook:
        prose = "\n\n".join(document.top.text(name) for name in ("headline", "description"))
        said = outlook_said_in(prose, facts.product.area.key)
        yield document.top.at("outlook").path, said or ""


def is_placeholder(magnitude: str) -> bool:
    """The centres' software demands a magnitude, so for a volcano or a landslide they enter 1.0, or zero."""
    return bool(re.fullmatch(r"[01](?:\.0*)?", magnitude))


def placeholder_note(magnitude: str) -> Finding:
    message = f"The magnitude, {magnitude}, is a placeholder for a source that is not an earthquake. It is left out."
    return warning("", "assumed", message)


def _with_kind_of_source(document: Document, named: tuple[str, str] | None) -> Document:
    """Neither format has an element for it. It shows in a magnitude that is none, and in the prose."""
    top, is_tex = document.top, document.kind == "tex"
    source = top.at("preliminarySeismicInformation" if is_tex else "seismicActivity")
    magnitude = source.at("magnitude" if is_tex else "magnitude/measure").node.text.strip()
    is_made_up = is_tex and is_placeholder(magnitude)
    if magnitude not in ("", "NaN") and not is_made_up:
        return document
    kind, name = named or source_said_in(top.text("tsunamiBulletinBody" if is_tex else "description"))
    if not (kind or magnitude):
        return document
    root = document.root
    for field in (source.at("magnitude"), source.at("depth")):
        root = root.changed(steps_of(field.path), lambda node: blank(node.entry))
    changes = [(source.at("sourceKind").path, kind or SourceKind.UNKNOWN), (source.at("sourceName").path, name)]
    notes = [placeholder_note(magnitude)] if is_made_up else []
    return _put(replace(document, root=root, notes=(*document.notes, *notes)), iter(changes))


def _same(at: Cursor, derived: str) -> bool:
    ours, theirs = read(at.entry, derived), at.node.reading
    if at.entry.type is ValueType.TIME_ZONE and not theirs.problem:
        return timezones.region(ours.text) == timezones.region(theirs.text)
    if at.entry.type in (ValueType.TEXT, ValueType.PROSE):
        return gist(re.sub(r"\bTEST\b", "", ours.text)) == gist(re.sub(r"\bTEST\b", "", theirs.text))
    return bool(ours.text == theirs.text)


def _followers(document: Document) -> _Changes:
    """Values that say only what their sources say."""
    sheet = work_out(document)
    if document.kind == "tex" and sheet.bulletin.expires:
        for segment in document.top.each("segment"):
            ugc = segment.value("NWSPublicZones")
            if ugc and ugc.purge == wmo.day_time(sheet.bulletin.expires):
                yield segment.at("NWSPublicZones").path, str(Ugc(ugc.zones))
    for path, derived in (pair for pair in sheet.derived.items() if pair[1]):
        at = document.at(path)
        if not at.node.text or at.entry.asked:
            continue
        if at.entry.type is ValueType.VTEC and document.declared_mode is not sheet.mode:
            continue  # This line is the only mark of a test, and would take the mark with it.
        if not at.entry.repeats:
            if _same(at, derived):
                yield path, ""
            continue
        parent = document.at(path.rpartition("/")[0])
        items = parent.each(at.entry.key)
        is_whole = parent.child(at.entry.key, len(items)).path not in sheet.derived
        if is_whole and all(_same(item, sheet.derived.get(item.path, "")) for item in items):
            yield path, ""


def following(document: Document) -> Document:
    """With every value that says only what its sources say left to follow them."""
    return _put(document, _followers(document))


def adopt(document: Document, mode: Mode, edition: str = "", source: tuple[str, str] | None = None) -> Document:
    """``mode``, ``edition`` and the kind and name of the ``source`` are what the file's wrapping said, if anything."""
    if document.kind in TSUNAMI.kinds:
        document = _with_kind_of_source(document, source)
    top = document.top
    changes = []
    if document.kind in TSUNAMI.kinds:
        edition = edition or detect_edition(document)
        changes.append((top.at("edition").path, edition))
    elif edition == Edition.CURRENT:
        changes.append((top.at("edition").path, edition))
    if document.kind == "tex":
        changes += _tex_facts(top, Edition(edition), mode)
        changes += _said_in_prose(top, Edition(edition))
    else:
        marked = top.at(document.fields.marked)
        changes.append((top.at("mode").path, strongest([mode, ENGLISH.marks.mode_in(marked.text())])))
        changes.append((marked.path, ENGLISH.marks.without_opening(marked.node.text)))
    if document.kind == "twml":
        changes += _said_in_description(document.set_all(changes))
    message = "In 2006 an advisory was for information only, so this area is opened as Information."
    notes = tuple(warning(path, "repaired", message) for path, _ in changes if path.endswith("segmentCategory"))
    return following(_put(replace(document, notes=(*document.notes, *notes)), iter(changes)))
