"""Fields of a tsunami bulletin that are most often left as the last event had them."""

from collections.abc import Iterator

from authoring.checks.fields import level_path, site_row
from authoring.checks.time_slips import HOUR, MINUTE
from authoring.codes.alert import Level
from authoring.codes.timezones import region
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, reset, warning
from authoring.facts.tsunami import TsunamiBulletin

#: No gauge is read and reported sooner.
_FIRST_READING = 10 * MINUTE


def check(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    if bulletin.number == 1 and not (bulletin.is_retraction or bulletin.amendment):
        for segment in bulletin.at_level(Level.CANCELLATION)[:1]:
            path = sheet.document.at(level_path(sheet, segment)).at("status").path if sheet.as_tex else None
            message = "This is message 1, so there is nothing yet to cancel. Check the level, and the number."
            yield warning(path or level_path(sheet, segment), "nothing-to-cancel", message)
    if not sheet.as_tex:
        yield from _recorded(sheet, bulletin)
        yield from _clocks(sheet, bulletin)


def _recorded(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    at, issued, origin = sheet.document.top.at("tsunamiRecorded"), bulletin.issued, bulletin.source.origin
    if at.value() and not bulletin.observations and issued and origin and issued - origin <= _FIRST_READING:
        message = "A tsunami is said to be recorded, only minutes after the origin, and no site has a reading."
        yield warning(at.path, "recorded-mismatch", message, reset(at.path))


def _clocks(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    """A typed time zone that is hours from the one kept where it is used."""
    issued, area = bulletin.issued, bulletin.product.area
    if not issued:
        return

    def is_far(zone: str, usual: list[str]) -> bool:
        offsets = [issued.astimezone(region(each)).utcoffset() or 0 * HOUR for each in (zone, *usual)]
        return bool(offsets[0] and usual) and all(abs(offsets[0] - other) > 1.5 * HOUR for other in offsets[1:])

    at = sheet.document.top.at("timeZone")
    if at.text() and area.time_zone != "UTC" and is_far(at.text(), [area.time_zone, *area.origin_time_zones]):
        message = f"The text's times are in {at.text()}, which is not kept in {area.name}."
        yield warning(at.path, "offset-unlikely", message, reset(at.path))
    for site in bulletin.sites if "siteLocalTimeZone" in _cells_of(sheet) else ():
        at = site_row(sheet, site).at("siteLocalTimeZone")
        there = sheet.geography.time_zone_at(site.position) if at.text() and site.position else ""
        if there and is_far(at.text(), [there]):
            yield warning(at.path, "offset-unlikely", f"{site.name} does not keep {at.text()}.", reset(at.path))


def _cells_of(sheet: Sheet) -> set[str]:
    """The cells of a site's location that any row has. It spares looking into each row of a long table."""
    rows = sheet.document.top.at("tsunamiInformation").node.children.get("site", ())
    return {key for row in rows for key in row.item("location").children}
