"""The coastal town that a wave comes to first, for a coast whose forecast points all lie further off."""

from collections.abc import Sequence
from datetime import timedelta

from authoring.codes.states import state_named
from authoring.geo.coast import Stretch
from authoring.geo.gazetteer import Town, gazetteer
from authoring.geo.regions import km_inland
from authoring.geo.tables import Tables
from authoring.geo.territories import ForecastPoint, Territory
from authoring.procedures.wave import Wave

#: A town counts as coastal this near the sea, and as on a coast this near its coarse outline.
_COASTAL_KM, _ON_COAST_KM = 12, 60
#: How many towns, the nearest to the source first, are tried.
_CANDIDATES = 12
_WORTH_LISTING = timedelta(minutes=15)


def _site(town: Town, coast: Stretch | Territory) -> ForecastPoint:
    if isinstance(coast, Territory):
        return ForecastPoint(town.name, coast.name, town.country, town.position)
    state = state_named(town.region)
    return ForecastPoint(town.name, town.region, town.country, town.position, state.code if state else "")


def first_town(
    coast: Stretch | Territory, listed: Sequence[ForecastPoint], wave: Wave, tables: Tables
) -> tuple[ForecastPoint, ...]:
    """That town, if the wave reaches it well before every listed site. Without it, the list promises too much time."""
    countries = {site.country for site in coast.sites} if isinstance(coast, Territory) else {"US", "CA"}
    # A namesake of a listed site would give one name two times.
    taken = {site.name for site in listed}
    towns = [town for town in gazetteer(tables).towns if town.country in countries and town.name not in taken]
    towns.sort(key=lambda town: wave.cause.position.km_to(town.position))
    coastal = [
        _site(town, coast)
        for town in towns[:_CANDIDATES]
        if km_inland(town.position) <= _COASTAL_KM and coast.km_from(town.position) <= _ON_COAST_KM
    ]
    first = next(iter(wave.timed(coastal)), None)
    if not first or not first.arrival:
        return ()
    times = [site.arrival for site in wave.timed(listed) if site.arrival]
    return (first,) if not times or first.arrival + _WORTH_LISTING <= min(times) else ()
