"""How a bulletin departs from the procedure: by its level, or by an all-clear."""

import re
from functools import lru_cache

from authoring.codes.alert import Level, Outlook
from authoring.errors import InputError
from authoring.facts.tsunami import TsunamiBulletin
from authoring.geo.tables import Tables
from authoring.procedures.thresholds import Expectation, expectation

#: With no depth given, a bulletin departs only if it does so at either extreme.
_DEPTHS_KM = (0.0, 700.0)

_LOWERED = r"(?i)\bmagnitude\b[^.]{0,40}\b(?:reduced|lowered|revised)\b"

_expectation = lru_cache(maxsize=256)(expectation)


def _is_governed(bulletin: TsunamiBulletin) -> bool:
    """Whether the procedure for a first bulletin has anything to say of this one."""
    # An alert that goes on, changes or ends rests on more than the earthquake.
    if any(segment.previous for segment in bulletin.segments):
        return False
    # The coast's procedure does not speak for other places that its product is made to name.
    alerts = [segment for segment in bulletin.segments if segment.is_alert]
    return not (bulletin.product.area.coast and alerts) or any(segment.stretches for segment in alerts)


def _expected(bulletin: TsunamiBulletin, tables: Tables) -> list[Expectation]:
    """For the source's depth, or for both extremes where it has none. Empty where no procedure applies."""
    source, product = bulletin.source, bulletin.product
    if source.magnitude is None or not source.position or not _is_governed(bulletin):
        return []
    try:
        expected = [
            _expectation(source.magnitude, source.position, depth, product.edition, product.wmo, tables)
            for depth in (_DEPTHS_KM if source.depth_km is None else (source.depth_km,))
        ]
    except InputError:
        return []  # An impossible magnitude or depth is its own field's finding.
    return [each for each in expected if each]


def usual_for(bulletin: TsunamiBulletin, tables: Tables) -> Expectation | None:
    """What the procedure gives a first bulletin; for a shallow source, if the depth is not given."""
    return next(iter(_expected(bulletin, tables)), None) if bulletin.number == 1 else None


def level_departure(bulletin: TsunamiBulletin, tables: Tables) -> str | None:
    """A sentence if its highest level is not one that the procedure allows."""
    level, expected = bulletin.level, _expected(bulletin, tables)
    if not (level and expected):
        return None
    message = expected[0].departure(level)
    if bulletin.number != 1:
        # Later, it departs only by an alert with no grounds at all: neither the earthquake nor a wave.
        is_groundless = not bulletin.recorded and all(each.allowed <= {Level.INFORMATION} for each in expected)
        is_raised = bulletin.alerts or (level is Level.THREAT and not bulletin.is_harmless and not bulletin.is_last)
        # An alert rightly stands for a while after its magnitude has been lowered.
        is_lowered = re.search(_LOWERED, f"{bulletin.updates} {bulletin.evaluation} {bulletin.received_text}")
        return message if is_groundless and is_raised and not is_lowered else None
    return message if all(each.departure(level) for each in expected) else None


def early_all_clear(bulletin: TsunamiBulletin, tables: Tables) -> str:
    """A sentence if a first message says that there is no threat, where the procedure could not."""
    quake, product = bulletin.source, bulletin.product
    if bulletin.outlook is not Outlook.NO_THREAT or bulletin.number != 1:
        return ""
    if quake.magnitude is None or not quake.position:
        return ""
    try:
        usual = _expectation(quake.magnitude, quake.position, quake.depth_km or 0, product.edition, product.wmo, tables)
    except InputError:
        return ""
    if not usual or usual.may_clear:
        return ""
    return (
        f"This first message says that there is no threat, but the procedure does not rule one out for magnitude "
        f"{quake.magnitude:.1f} at this place and depth. It is still being evaluated until a forecast does."
    )
