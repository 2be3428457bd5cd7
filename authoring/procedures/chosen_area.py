"""A level that the forecaster has chosen for one area, where the source has no magnitude."""

import math
from dataclasses import replace
from datetime import timedelta

from authoring.errors import InputError
from authoring.geo.earthquake import MOST_HOURS, Cause, Disturbance, Reach
from authoring.geo.tables import Tables
from authoring.messages import counted
from authoring.procedures.office_tables import usable
from authoring.procedures.other_sources import other_situation
from authoring.procedures.proposal import propose
from authoring.procedures.rule_terms import Kind


def for_chosen_area(cause: Cause, edition: str, product: str | None, tables: Tables) -> tuple[Cause, str]:
    """The source with a reach that does what was asked, and a sentence if that had to be widened.

    Someone who asks for an advisory for Hawaii and gives no reach means Hawaii, however far off it is. A reach that
    was given is never changed. This solves travel times: use a worker thread.
    """
    if not isinstance(cause, Disturbance) or len(cause.reaches) != 1 or not cause.reaches[0].level.is_alert:
        return cause, ""
    tables, (reach,) = usable(tables), cause.reaches
    usual = propose(cause, edition, product, tables=tables)
    if not (service := usual.service):
        return cause, ""
    if not other_situation(cause, edition, tables).can_issue(reach.level, service):
        wmo = service.products[Kind.ALERT][0]
        raise InputError(f"{wmo} of the {edition} edition has no {reach.level.lower()}. Choose another level.")
    if usual.areas or not product or not reach.is_usual or service.threat:
        return cause, ""
    whole = propose(replace(cause, reaches=(Reach(reach.level, hours=MOST_HOURS),)), edition, product, tables=tables)
    arrivals = [site.arrival for area in whole.areas if area.level.is_alert for site in area.sites if site.arrival]
    if not arrivals:
        return cause, ""
    hours = min(MOST_HOURS, math.floor((max(arrivals) - cause.origin) / timedelta(hours=1)) + 1)
    remark = (
        f"The {reach.level.lower()}'s usual reach falls short of this area, so it is widened to "
        f"{counted(hours, 'hour')} to cover all of it. Give a distance or a travel time to cover less."
    )
    return replace(cause, reaches=(Reach(reach.level, hours=hours),)), remark
