"""How a draft is divided into the pages of its form, and what its fields offer to choose from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from authoring.derive.sheet import Sheet
from authoring.derive.tex_segments import category
from authoring.dictionary.catalogue import Edition, catalogue
from authoring.dictionary.entry import Entry, View
from authoring.draft.document import Document
from authoring.draft.tree import Cursor, steps_of
from authoring.facts.cyclone import CycloneAdvice
from authoring.facts.hazards import by_hazard
from authoring.facts.source import SourceKind
from authoring.facts.tsunami import TsunamiBulletin
from authoring.language.english import ENGLISH


@dataclass(frozen=True)
class Page:
    section: str
    #: The path of the repeated item that has this page to itself; empty for a section's own page.
    item: str = ""


@dataclass(frozen=True)
class Member:
    """An entry as it stands under one parent."""

    parent: str
    entry: Entry
    label: str

    @property
    def path(self) -> str:
        """Without a position, if it repeats."""
        return f"{self.parent}/{self.entry.key}".lstrip("/")


@cache
def _is_divided(entry: Entry) -> bool:
    return any(child.section or _is_divided(child) for child in entry.children)


def members_of(entry: Entry, path: str, label: str) -> list[Member]:
    return [Member(path, child, child.label or label) for child in entry.children if not child.hidden]


def _members(entry: Entry, path: str, section: str, label: str) -> Iterator[tuple[str, Member]]:
    for member in members_of(entry, path, label):
        child, own = member.entry, member.entry.section or section
        is_plain_group = not (child.type or child.repeats or child.rare) and child.view is View.BLOCK
        # A group that spans sections, or that is a whole section, adds nothing as a box of its own.
        if is_plain_group and (_is_divided(child) or child.section):
            yield from _members(child, member.path, own, member.label)
        else:
            yield own, member


@cache
def _all_members(root: Entry) -> tuple[tuple[str, Member], ...]:
    return tuple(_members(root, "", root.section, ""))


def members(document: Document, page: Page) -> list[Member]:
    if page.item:
        entry = document.at(page.item).entry
        return members_of(entry, page.item, entry.label)
    return [member for section, member in _all_members(document.root.entry) if section == page.section]


def page_of(document: Document, path: str) -> Page:
    at, section, item = document.top, document.root.entry.section, ""
    try:
        for key, index in steps_of(path):
            at = at.child(key, index)
            section = at.entry.section or section
            item = at.path if at.entry.view is View.PAGES else item
    except (KeyError, ValueError):
        pass  # A note from another version may name a field that this one lacks.
    return Page(section, item)


def item_count(document: Document, member: Member) -> int:
    return max(document.count(member.path), member.entry.least if member.parent.count("/") < 2 else 0)


def item_title(sheet: Sheet, at: Cursor) -> str:
    number = steps_of(at.path)[-1][1] + 1
    for segment in sheet.tsunami.segments if sheet.tsunami and not sheet.as_tex else ():
        if segment.path == at.path:
            return f"{segment.number or number}  {segment.level or 'New area'}"
    ended = " (ended)" if "status" in at.entry.by_key and at.text("status") == "ended" else ""
    return f"{at.entry.label} {number}{ended}"


def _segment_summary(bulletin: TsunamiBulletin, sheet: Sheet, path: str) -> str:
    segments = [segment for segment in bulletin.segments if sheet.origins.get(segment.path, segment.path) == path]
    names = [name for s in segments for name in (*(f"{part.start} to {part.end}" for part in s.stretches), *s.places)]
    return "; ".join(names) or next((segment.fallback for segment in segments), "")


def _alert_summary(advice: CycloneAdvice, sheet: Sheet, path: str) -> str:
    areas = {alert.path: ENGLISH.places.cyclone_area(alert.area) if alert.area else "" for alert in advice.alerts}
    return areas.get(path, sheet.document.at(path).text("type"))


def item_summary(sheet: Sheet, path: str) -> str:
    """Where the area that has this page is, or what the threat is."""
    return by_hazard(tsunami=_segment_summary, cyclone=_alert_summary)(sheet.facts, sheet, path)


def section_title(sheet: Sheet, section: str) -> str:
    """The source's page is called after its kind."""
    source = sheet.tsunami.source if sheet.tsunami else None
    if section != "Earthquake" or not source or source.is_earthquake:
        return section
    return "Source" if source.kind is SourceKind.UNKNOWN else source.kind.title()


def pages(sheet: Sheet) -> list[tuple[Page, str]]:
    """Every page in order, with its title. A section that is one table says how many rows it has."""
    document, found = sheet.document, []
    for section in document.dictionary.sections:
        own = members(document, Page(section))
        is_table = len(own) == 1 and own[0].entry.view is View.TABLE
        rows = len(document.at(own[0].parent).each(own[0].entry.key)) if is_table else 0
        found.append((Page(section), f"{section} ({rows})" if rows else section_title(sheet, section)))
        for member in (member for member in own if member.entry.view is View.PAGES):
            for index in range(item_count(document, member)):
                at = document.at(member.parent).child(member.entry.key, index)
                found.append((Page(section, at.path), item_title(sheet, at)))
    return found


def leaves(at: Cursor, label: str, *, rare: bool = False) -> Iterator[tuple[Cursor, str, bool]]:
    """Every field under a node that holds no repeat: its cursor, its label, and whether it is rare."""
    label = at.entry.label or label
    if at.entry.type:
        yield at, label, rare
    for child in at.entry.children:
        if not child.hidden:
            yield from leaves(at.child(child.key), label, rare=rare or child.rare)


@cache
def is_one_row(entry: Entry) -> bool:
    """XML's wrappers vanish: a value with its unit, or a group around one such thing, is a row."""
    shown = [child for child in entry.children if not child.hidden]
    is_wrapper = len(shown) == 1 and not shown[0].repeats and is_one_row(shown[0])
    return bool(entry.type) or entry.view is View.ROW or is_wrapper


def choices(sheet: Sheet, entry: Entry) -> dict[str, str]:
    """An entry's choices, narrowed to those of the draft's edition and product."""
    bulletin = sheet.tsunami
    if bulletin and entry.key == "WMOID":
        edition = Edition(sheet.document.top.text("edition") or Edition.CURRENT)
        return {p.wmo: f"{p.wmo}  {p.area.label}: {p.label}" for p in catalogue().products(edition)}
    if bulletin and entry.key == "segmentCategory":
        return {str(category(level)): str(level) for level in bulletin.product.levels}
    return dict(entry.choices)


def suggestions(sheet: Sheet, entry: Entry) -> tuple[str, ...]:
    bulletin = sheet.tsunami
    if bulletin and entry.key == "bkptlocation":
        coast = bulletin.product.area.coast
        breakpoints = sheet.geography.places(bulletin.product.edition).breakpoints
        return tuple(place.label for place in breakpoints if coast in ("", place.coast))
    if entry.key == "city" and not bulletin:
        return sheet.geography.coastal_names()
    if entry.key == "siteName":
        return tuple(place.label for place in sheet.geography.places(Edition.CURRENT).forecast_points)
    if bulletin and entry.key == "WMOHeader":
        return tuple(f"{p.wmo} {p.centres[0]}" for p in catalogue().products(bulletin.product.edition))
    return entry.suggest
