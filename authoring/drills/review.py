"""How a trainee did, and that as text, as a page, and as a row of the yearly report."""

import csv
import io
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from authoring.products.library import Library


@dataclass(frozen=True)
class Mark:
    #: What was expected.
    subject: str
    #: ``time``, ``product``, ``level``, ``area``, ``facts``, ``done``, ``updates`` or ``extra``.
    criterion: str
    points: int
    is_earned: bool
    #: What happened, and for a lost point what would have been right.
    remark: str
    #: The trainee's text against the model's, on the first mark that it explains.
    difference: str = ""


@dataclass(frozen=True)
class Review:
    trainee: str
    title: str
    role: str
    day: str
    #: From the earthquake, or from the first bulletin's arrival; ``None`` if there was no product.
    first_product_minutes: float | None
    first_product: str
    marks: tuple[Mark, ...]
    #: Time, who, and what.
    timeline: tuple[tuple[str, ...], ...]

    @property
    def earned(self) -> int:
        return sum(mark.points for mark in self.marks if mark.is_earned)

    @property
    def possible(self) -> int:
        return sum(mark.points for mark in self.marks)

    @property
    def lost(self) -> list[Mark]:
        return [mark for mark in self.marks if not mark.is_earned]

    @property
    def losses(self) -> list[tuple[str, int, list[str]]]:
        """For each thing expected: the points that it lost, and each different reason."""
        subjects = groupby(self.lost, key=lambda mark: mark.subject)
        return [
            (subject, sum(mark.points for mark in marks), list(dict.fromkeys(mark.remark for mark in marks)))
            for subject, marks in ((subject, list(marks)) for subject, marks in subjects)
        ]


def as_page(review: Review, library: Library) -> str:
    return library.render("print/drill-review.j2", r=review)


def as_text(review: Review, library: Library) -> str:
    return library.render("text/drill-review.j2", r=review).strip() + "\n"


def _stays_text(cell: str) -> str:
    """A spreadsheet would run, or turn into a number or a date, a cell that does not open with a letter."""
    return cell if cell[:1].isalpha() else f"'{cell}"


def as_csv(reviews: Iterable[Review]) -> bytes:
    table = io.StringIO()
    writer = csv.writer(table)
    writer.writerow(["Date", "Name", "Scenario", "Role", "Points", "Out of", "Minutes to first product"])
    for r in reviews:
        minutes = "" if r.first_product_minutes is None else f"{r.first_product_minutes:.1f}"
        writer.writerow([r.day, _stays_text(r.trainee), _stays_text(r.title), r.role, r.earned, r.possible, minutes])
    return table.getvalue().encode("utf-8-sig", "replace")
