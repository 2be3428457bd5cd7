"""Wave heights against the source, against each other, and against the level or band of their area."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from authoring.checks.fields import level_path, site_field
from authoring.codes.alert import Level, Outlook
from authoring.derive.sheet import Sheet
from authoring.draft.findings import Finding, Fix, replacement, warning
from authoring.draft.tree import Cursor
from authoring.facts.source import Source
from authoring.facts.tsunami import Segment, Site, TsunamiBulletin

#: In metres. Gauges break at about ten, and few shores have seen more than thirty.
_HIGHEST_MEASURED, _HIGHEST_FORECAST = 10.0, 30.0
_NO_GAUGE, _NO_SHORE = 15.0, 40.0
#: The centres warn above the first, and advise above the second.
_WARNING_METRES, _ADVISORY_METRES = 1.0, 0.3
_BANDS = {
    "more than 3 meters": (3.0, float("inf")),
    "1 to 3 meters": (1.0, 3.0),
    "0.3 to 1 meters": (0.3, 1.0),
    "less than 0.3 meters": (0.0, 0.3),
}
#: One harbour may ring a little higher than its coast.
_ALLOWANCE = 1.3


@dataclass(frozen=True)
class _Height:
    site: Site
    is_measured: bool
    #: The middle and the top of a range.
    metres: float
    top: float

    def field(self, sheet: Sheet) -> Cursor:
        return site_field(sheet, self.site, "observedPosAmplitude" if self.is_measured else "predictedPosAmplitude")

    def __str__(self) -> str:
        figure = f"{round(self.top, 3):g} m"
        if self.is_measured:
            return f"{figure} is measured at {self.site.name}"
        return f"{'Up to ' if self.top > self.metres else ''}{figure} is forecast at {self.site.name}"


def _heights(bulletin: TsunamiBulletin) -> Iterator[_Height]:
    for site in bulletin.sites:
        if site.measured_metres is not None:
            yield _Height(site, True, site.measured_metres, site.measured_metres)
        if site.forecast_metres:
            yield _Height(site, False, sum(site.forecast_metres) / 2, site.forecast_metres[1])


def check(sheet: Sheet, bulletin: TsunamiBulletin) -> Iterator[Finding]:
    sound = []
    for height in _heights(bulletin):
        if finding := _unlikely(sheet, bulletin.source, height):
            yield _with_stakes(finding, height, bulletin)
        else:
            sound.append(height)
    # A centre weighs its own readings against its models, which a received bulletin does not show.
    for segment in bulletin.segments if sound and not sheet.document.is_received else ():
        own = [height for height in sound if height.site.segment == segment.number]
        yield from _against_level(sheet, bulletin, segment, own)


def _highest_likely(source: Source, height: _Height) -> float:
    """Several times Abe's relation between magnitude, distance and a gauge's amplitude."""
    highest = _HIGHEST_MEASURED if height.is_measured else _HIGHEST_FORECAST
    if source.magnitude is None or not 4 <= source.magnitude <= 10:
        return highest
    km = source.position.km_to(height.site.position) if source.position and height.site.position else 0
    usual = 10 ** (source.magnitude - 5.8) / max(km, 100)
    far_off = 5.0 if source.magnitude >= 8.6 else 2.5 if source.magnitude >= 7.9 else 1.5
    return min(highest, max(far_off, 5 * usual) * (1 if height.is_measured else 2))


def _in_unit(at: Cursor, factor: float) -> Fix:
    """The same figures, multiplied."""
    value = at.value()
    ends = value if isinstance(value, tuple) else (value,)
    return replacement(at.path, "-".join(dict.fromkeys(f"{round(float(end) * factor, 2):g}" for end in ends)))


def _unit(at: Cursor) -> Cursor:
    return at.at("@unit" if "@unit" in at.entry.by_key else "@uom")


def _unlikely(sheet: Sheet, source: Source, height: _Height) -> Finding | None:
    highest, forecast = _highest_likely(source, height), height.site.forecast_metres
    if height.top > highest:
        cause = "which is more than this source would raise there"
    elif height.is_measured and forecast and height.top > max(_WARNING_METRES, 3 * forecast[1]):
        cause, highest = f"where {forecast[1]:.2g} m at most is forecast", 2 * forecast[1]
    else:
        return _too_small(sheet, height) if 0 < height.top < 0.06 else None
    at, message = height.field(sheet), f"{height}, {cause}."
    if _unit(at).text() != _unit(at).entry.default or height.top / 100 > highest:
        return warning(at.path, "height-unlikely", message)
    # A wave may be far higher than anyone expected, so no one click makes a possible one smaller.
    if height.top > (_NO_GAUGE if height.is_measured else _NO_SHORE):
        return warning(at.path, "height-unlikely", f"{message} Is it in centimeters?", _in_unit(at, 0.01))
    units = "feet" if height.top < 5 else "feet or centimeters"
    return warning(at.path, "height-unlikely", f"{message} Check that it is not in {units}.")


def _with_stakes(finding: Finding, height: _Height, bulletin: TsunamiBulletin) -> Finding:
    segment = next((each for each in bulletin.segments if each.number == height.site.segment), None)
    suits = _suits(segment, bulletin) if segment and not finding.fix else None
    if suits and height.metres > suits[1]:
        return replace(finding, message=f"{finding.message} If it is right, raise the level: {suits[2]}.")
    return finding


def _too_small(sheet: Sheet, height: _Height) -> Finding | None:
    """No gauge is read to a fraction of a centimetre."""
    at = height.field(sheet)
    unit = _unit(at)
    if unit.text() != "centimeters" or "." not in at.text():
        return None
    message = f"The height at {height.site.name} is {at.text()} centimeters. Is it in meters?"
    return warning(at.path, "height-unlikely", message, replacement(unit.path, "meters"))


def _suits(segment: Segment, bulletin: TsunamiBulletin) -> tuple[float, float, str] | None:
    """The least that an area's highest wave should be, the most, and what calls for that."""
    if band := _BANDS.get(segment.height):
        return *band, f"its area's band is {segment.height}"
    if segment.level is Level.WARNING:
        return _ADVISORY_METRES, float("inf"), "its area is under a warning"
    if segment.level is Level.ADVISORY:
        return 0, _WARNING_METRES, "its area has only an advisory, which is for waves up to 1 m"
    if segment.level is Level.WATCH and not bulletin.product.area.lists_places:
        return 0, _WARNING_METRES, "its area has only a watch"
    if segment.level is Level.CANCELLATION:
        return 0, _ADVISORY_METRES, "its area's alert is cancelled"
    if segment.level is Level.INFORMATION and bulletin.outlook is Outlook.NO_THREAT:
        return 0, _ADVISORY_METRES, "the statement says that there is no threat"
    return None


def _is_over(height: _Height, segment: Segment, bulletin: TsunamiBulletin) -> bool:
    """A wave that has come and gone no longer sets the level, once that has been lowered."""
    when = height.site.measured_at if height.is_measured else height.site.arrival
    is_lowered = segment.level is Level.CANCELLATION or (segment.previous is not None and (bulletin.number or 1) > 2)
    if segment.previous and segment.level and segment.previous.rank > segment.level.rank:
        is_lowered = True
    minutes = (bulletin.issued - when).total_seconds() / 60 if when and bulletin.issued else 60
    return (is_lowered or bulletin.is_last) and minutes >= 30


def _against_level(
    sheet: Sheet, bulletin: TsunamiBulletin, segment: Segment, heights: list[_Height]
) -> Iterator[Finding]:
    if not heights or not (suits := _suits(segment, bulletin)):
        return
    least, most, because = suits
    if segment.level is Level.INFORMATION:
        # A statement reports gauges near the source, far outside its own area.
        heights = [height for height in heights if not height.is_measured or bulletin.product.area.lists_places]
    high = [h for h in heights if h.metres > most * _ALLOWANCE or (not h.is_measured and h.metres > most + 0.05)]
    high = [height for height in high if not _is_over(height, segment, bulletin)]
    if len({height.site.name for height in high}) > 1:
        highest = max(high, key=lambda height: height.top)
        yield warning(level_path(sheet, segment), "height-level", f"{highest}, but {because}.")
    elif high:
        yield warning(high[0].field(sheet).path, "height-level", f"{high[0]}, but {because}.")
    forecasts = [height for height in heights if not height.is_measured]
    listed = sum(site.segment == segment.number and bool(site.arrival) for site in bulletin.sites)
    if forecasts and len(forecasts) >= listed and max(height.top for height in heights) * _ALLOWANCE < least:
        highest = max(forecasts, key=lambda height: height.top)
        path = level_path(sheet, segment) if forecasts[1:] else highest.field(sheet).path
        yield warning(path, "height-level", f"{highest}, and no more elsewhere, but {because}.")
