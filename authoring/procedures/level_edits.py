"""Change the level of part of a TEX draft's coast. Each function returns the whole draft, as one undo step."""

from collections.abc import Sequence

from authoring.codes.alert import Level
from authoring.codes.ugc import shared_zones
from authoring.derive.area_units import is_in_force
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Product
from authoring.dictionary.places import Place
from authoring.draft.document import Document
from authoring.errors import InputError
from authoring.facts.tsunami import Segment, TsunamiBulletin
from authoring.geo.coast import Stretch
from authoring.geo.tables import Tables
from authoring.geo.territories import Territory
from authoring.geo.zone_names import named_zones
from authoring.messages import listed, some_of
from authoring.procedures.area_layout import AreaLayout, Standing
from authoring.procedures.area_sites import with_sites_following
from authoring.procedures.ground import Ground, ground_of, grounds, segments_by_ground
from authoring.procedures.office_tables import usable


def levels_offered(product: Product) -> tuple[Level, ...]:
    """Empty for a statement. A cancellation is never chosen: it is what taking an alert away comes to."""
    levels = tuple(level for level in product.levels if level is not Level.CANCELLATION)
    return levels if any(map(is_in_force, levels)) else ()


def why_fixed(sheet: Sheet) -> str:
    """Why a draft's levels cannot be changed by ground; empty if they can."""
    if sheet.document.kind != "tex":
        return f"The areas of a {sheet.document.kind.upper()} draft are changed in the form."
    product = sheet.bulletin.product
    return "" if levels_offered(product) else f"{product.wmo} carries no alert. Choose another product first."


def inseparable(chosen: Sequence[Ground], product: Product, tables: Tables) -> list[Ground]:
    """With any ground that has the very same zones, and so cannot be under another level."""
    zones = [set(ground.zones) for ground in chosen if ground.zones and product.has_ugc]
    return [each for each in grounds(product, tables) if each in chosen or set(each.zones) in zones]


def _require_level(sheet: Sheet, level: Level | None) -> None:
    if why := why_fixed(sheet):
        raise InputError(why)
    product = sheet.bulletin.product
    if level and level not in product.levels:
        raise InputError(f"{product.wmo} carries {listed(product.levels, last=' or ')}, not {level}.")


def level_until_now(
    ground: Ground, bulletin: TsunamiBulletin, last: TsunamiBulletin | None, tables: Tables
) -> Level | None:
    """By the last bulletin, or else as the draft says. A threat message has no field for it, but a number."""
    segment = segments_by_ground(last or bulletin, tables).get(ground)
    if not segment or last:
        return segment.level if segment else None
    return Level.THREAT if bulletin.product.is_threat and (bulletin.number or 1) > 1 else segment.previous


def zone_level_until_now(zone: str, bulletin: TsunamiBulletin, last: TsunamiBulletin | None) -> Level | None:
    segments = (segment for segment in (last or bulletin).ranked if shared_zones([zone], segment.zones))
    return next((segment.level if last else segment.previous for segment in segments), None)


def _standing(level: Level | None, before: Level | None, height: str = "") -> Standing | None:
    """Ground with no alert leaves the bulletin, unless it had one: then that is cancelled."""
    before = before if is_in_force(before) else None
    previous = before if before and before.is_alert else None
    if is_in_force(level):
        return Standing(level, previous, height if level is Level.THREAT else "")
    if before:
        return Standing(Level.CANCELLATION, previous)
    return Standing(level) if level is Level.INFORMATION else None


def _finished(sheet: Sheet, layout: AreaLayout, tables: Tables) -> Document:
    return with_sites_following(layout.written(), sheet, layout, tables)


def with_level(
    sheet: Sheet,
    parts: Sequence[Stretch | Territory],
    level: Level | None,
    tables: Tables,
    *,
    height: str = "",
    last: TsunamiBulletin | None = None,
) -> Document:
    """With these single stretches and places at a level, or with no alert.

    ``height`` is a threat message's forecast. ``last`` is the bulletin that the draft follows; without it, the
    draft's own “level until now” is taken at its word. New forecast points come without arrival times.
    """
    _require_level(sheet, level)
    tables, bulletin = usable(tables), sheet.bulletin
    product, layout = bulletin.product, AreaLayout(sheet, tables)
    asked = [ground_of(part, product) for part in parts]
    if strays := [ground.name for ground in asked if ground not in grounds(product, tables)]:
        raise InputError(f"{product.wmo} does not cover {listed(strays, last=' or ')}.")
    for ground in inseparable(asked, product, tables):
        layout.move(ground, _standing(level, level_until_now(ground, bulletin, last, tables), height))
    held_up = layout.settle()
    if layout.is_changed:
        return _finished(sheet, layout, tables)
    if held_up:
        raise InputError(
            f"Every zone of {listed(ground.name for ground in held_up)} is shared with coast that is under a higher "
            "level. Lower that coast first, or drag the area's end past both."
        )
    return sheet.document


def with_zone_level(
    sheet: Sheet, zone: str, level: Level | None, tables: Tables, *, last: TsunamiBulletin | None = None
) -> Document:
    """With one zone apart from the rest of its stretch or county. Its area names it as a place."""
    _require_level(sheet, level)
    tables, bulletin = usable(tables), sheet.bulletin
    product, layout = bulletin.product, AreaLayout(sheet, tables)
    if not product.has_ugc:
        raise InputError(f"{product.wmo} lists no zones, so a level is for a whole stretch or place.")
    if whole := layout.left_with_only(zone):
        return with_level(sheet, [ground.part for ground in whole], level, tables, last=last)
    standing = _standing(level, zone_level_until_now(zone, bulletin, last))
    if not standing and layout.names_ground_of(zone):
        # The words would go on alerting it while the codes did not.
        raise InputError(
            f"{named_zones([zone], tables)} lies within an alerted area. Change the whole stretch or place."
        )
    layout.move_zone(zone, standing)
    layout.settle()
    return _finished(sheet, layout, tables) if layout.is_changed else sheet.document


def area_ends(bulletin: TsunamiBulletin, tables: Tables) -> list[Place]:
    """The breakpoints at which the level changes."""
    coast, levels = _coast(bulletin, tables)
    places = [coast[0].start, *(stretch.end for stretch in coast)] if coast else []
    sides = zip(places, [None, *levels], [*levels, None], strict=False)
    return [place for place, behind, ahead in sides if behind != ahead]


def _coast(bulletin: TsunamiBulletin, tables: Tables) -> tuple[list[Stretch], list[Level | None]]:
    """Each stretch in order, and its level."""
    segments = segments_by_ground(bulletin, tables)
    found = [(each.part, segments.get(each)) for each in grounds(bulletin.product, tables)]
    pairs = [(part, segment.level if segment else None) for part, segment in found if isinstance(part, Stretch)]
    return [part for part, _ in pairs], [level for _, level in pairs]


def swept(bulletin: TsunamiBulletin, end: Place, to: Place, tables: Tables) -> tuple[list[Stretch], Level | None]:
    """The stretches that an area's end passes on its way to another breakpoint, and the level that it leaves behind."""
    coast, levels = _coast(bulletin, tables)
    places = [coast[0].start, *(stretch.end for stretch in coast)]
    start, stop = places.index(end), places.index(to)
    behind = [None, *levels, None][start if stop > start else start + 1]
    return coast[min(start, stop) : max(start, stop)], None if behind is Level.CANCELLATION else behind


def _told(segment: Segment | None) -> str:
    if not segment or not segment.level:
        return "No alert"
    if segment.level is Level.CANCELLATION:
        return f"{segment.previous or 'Threat'} cancelled"
    was = f", until now {segment.previous.lower()}" if segment.previous and not segment.continues else ""
    return f"{segment.level} {segment.height}".strip() + was


def changes_in_words(before: TsunamiBulletin, after: TsunamiBulletin, tables: Tables) -> str:
    """What an edit came to, with any coast that had to go along."""
    old, new = segments_by_ground(before, tables), segments_by_ground(after, tables)
    changed: dict[str, list[str]] = {}
    for ground in grounds(after.product, tables):
        if _told(old.get(ground)) != _told(new.get(ground)):
            changed.setdefault(_told(new.get(ground)), []).append(ground.name)
    if not changed:
        was, now = ({zone: _told(s) for s in each.segments for zone in s.zones} for each in (before, after))
        for zone in (zone for zone in was | now if was.get(zone) != now.get(zone)):
            changed.setdefault(now.get(zone, _told(None)), []).append(named_zones([zone], tables))
    return " ".join(f"{told}: {some_of(names, 4)}." for told, names in changed.items()) or "Nothing changed."
