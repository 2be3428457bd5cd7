"""Every check of sense that one draft goes through. Each remembers its answers, since this runs on every keystroke."""

from collections.abc import Iterator, Sequence

from authoring.checks.sense import (
    areas,
    cyclone_areas,
    cyclone_centre,
    cyclone_strength,
    cyclone_words,
    figures,
    heights,
    leftovers,
    sites,
    source,
    timing,
    tsunami_claims,
    tsunami_stale,
)
from authoring.checks.sense.audience import prose_of
from authoring.checks.sense.cyclone_coasts import coasts_of
from authoring.checks.sense.mentions import mentions
from authoring.checks.sense.travel import Solutions
from authoring.checks.sense.words import against_mode
from authoring.codes.position import Position
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import by_hazard
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.belts import km_from_belts
from authoring.geo.tables import Tables
from authoring.language.english.claims import claims_in
from authoring.procedures.covered_ground import CoveredGround, coverages


def prepare(tables: Tables) -> None:
    """Reads the tables and compiles the patterns ahead of need."""
    km_from_belts(Position(0, 0))
    mentions("Waves reach Kodiak", tables)
    claims_in("There is no threat")


def _tsunami(bulletin: TsunamiBulletin, sheet: Sheet, tables: Tables, solutions: Solutions) -> Iterator[Finding]:
    covered, times = coverages(bulletin, tables), solutions.of(bulletin.source)
    yield from figures.check(sheet, bulletin)
    yield from source.check(sheet, bulletin, covered, tables, times)
    yield from timing.check(sheet, bulletin, tables, times)
    yield from heights.check(sheet, bulletin)
    # A centre has names, areas and words of its own, and whoever opens its bulletin can change none of them.
    if not sheet.document.is_received:
        yield from areas.check(sheet, bulletin, covered, tables)
        yield from leftovers.check(sheet, bulletin)
        yield from sites.check(sheet, bulletin, covered, tables)
        yield from _tsunami_words(sheet, bulletin, covered, tables)


def _tsunami_words(
    sheet: Sheet, bulletin: TsunamiBulletin, covered: Sequence[CoveredGround], tables: Tables
) -> Iterator[Finding]:
    """A communications test has no event, and a retraction has to tell of the message that it takes back."""
    if bulletin.is_communications_test or bulletin.is_retraction:
        return
    yield from tsunami_claims.last_box(sheet, bulletin)
    yield from against_mode(sheet)
    for prose in prose_of(sheet, covered, tables):
        yield from tsunami_claims.check(prose)
        yield from tsunami_stale.check(prose)


def _cyclone(advice: CycloneAdvice, sheet: Sheet, tables: Tables, _: Solutions) -> Iterator[Finding]:
    coasts = coasts_of(advice, sheet.geography)
    yield from cyclone_strength.check(sheet.document.top, advice)
    yield from cyclone_areas.check(sheet, advice, coasts, tables)
    yield from cyclone_centre.check(sheet, advice, coasts, tables)
    yield from against_mode(sheet)
    yield from cyclone_words.check(sheet, advice, coasts, tables)


check = by_hazard(tsunami=_tsunami, cyclone=_cyclone)
