"""The quickest paths over the sea: long steps over an even floor, and short ones near coasts and slopes.

This is Dijkstra's search, moving a few minutes of the front at a time so that NumPy does the work. SciPy's
search holds Python's lock from start to end, which would stop the window.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from authoring.geo import seafloor
from authoring.geo.seafloor import FINE_COLUMNS, FINE_KM, FINE_ROWS, MIDDLES, SPLIT, Cells, Grid, Mask, Values

#: Cells to the north and to the east.
_Step = tuple[int, int]


def _mirrored(*steps: _Step) -> list[_Step]:
    return sorted({(north * up, east * along) for up, along in steps for north in (-1, 1) for east in (-1, 1)})


_BESIDE = _mirrored((0, 1), (1, 0), (1, 1))
_WITHIN_THREE = _BESIDE + _mirrored((1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2))
#: Cells narrow towards the poles, so more steps are needed to the east and west than to the north and south.
_FINE_STEPS = _WITHIN_THREE + _mirrored((1, 5))
#: These keep a path across an ocean within half a per cent of the great circle.
_COARSE_STEPS = _WITHIN_THREE + _mirrored((1, 4), (1, 7), (5, 1))

#: How much of the front moves at once. It changes the speed of the search and not its result.
_BATCH_MINUTES = 3.0
#: Stand for infinity, which cannot be multiplied by nought. The least share of land puts a step past ``_NEVER``.
_NEVER, _LAND_PACE = 1e5, 1e9


def _crossed(up: int, along: int) -> dict[_Step, float]:
    """The share of a step that lies in each cell that it passes through."""
    samples = 120
    parts = ((sample + 0.5) / samples for sample in range(samples))
    counts = Counter((round(up * part), round(along * part)) for part in parts)
    return {cell: count / samples for cell, count in counts.items()}


class _Stepper:
    """Takes every one of a set of steps from many cells at once. A step counts in ``stride`` fine cells."""

    def __init__(self, pace: Grid, steps: Sequence[_Step], stride: int) -> None:
        self._pace = pace
        crossed = [_crossed(*step) for step in steps]
        # Every cell that a step touches, with the steps' own ends first.
        around = list(dict.fromkeys([*steps, *(cell for shares in crossed for cell in shares)]))
        self._up, self._along = stride * np.array(around).T[:, :, None]
        self._margin = int(self._along.max())

        # For each step, which of those cells it crosses, and its share in each.
        shape = len(steps), max(map(len, crossed))
        self._crossed, self._shares = np.zeros(shape, np.intp), np.zeros(shape, np.float32)
        for index, shares in enumerate(crossed):
            self._crossed[index, : len(shares)] = [around.index(cell) for cell in shares]
            self._shares[index, : len(shares)] = list(shares.values())

        up, along = self._up[: len(steps)], self._along[: len(steps)]
        narrowing = np.cos(seafloor.radians_north(np.arange(FINE_ROWS) + up / 2))
        self._km_by_row = (FINE_KM * np.hypot(up, along * narrowing)).astype(np.float32)

    def advance(self, minutes: Grid, front: Cells) -> Cells:
        """Lowers ``minutes`` wherever a step from the front is quicker, and returns those cells."""
        if not len(front):
            return front
        rows, columns = np.divmod(front, FINE_COLUMNS)
        around = front + (self._up * FINE_COLUMNS + self._along)
        # A step across Greenwich has run on into another row.
        seam = np.flatnonzero((columns < self._margin) | (columns >= FINE_COLUMNS - self._margin))
        around[:, seam] -= (columns[seam] + self._along) // FINE_COLUMNS * FINE_COLUMNS
        # A step off the top or bottom is clipped to a corner, which is land.
        paces = np.minimum(self._pace.take(around, mode="clip"), _LAND_PACE)
        arrivals = np.einsum("sc,scn->sn", self._shares, paces[self._crossed])
        arrivals *= self._km_by_row.take(rows, axis=1)
        arrivals += minutes.take(front)
        ends = around[: len(arrivals)]
        quicker = np.flatnonzero(arrivals < minutes.take(ends, mode="clip"))
        cells: Cells = ends.take(quicker)
        np.minimum.at(minutes, cells, arrivals.take(quicker))
        return cells


def shortest_minutes(starts: Cells, start_minutes: Values) -> Grid:
    """When the wave reaches each fine cell, having left these at these times; infinite where it never does."""
    pace = seafloor.pace()
    parts = seafloor.parts(pace)
    # The middle of a coarse cell stands for it, if it is all water.
    coarse_pace = np.full_like(pace, np.inf)
    coarse_pace[MIDDLES] = sum(parts) / len(parts)
    is_even = np.isfinite(coarse_pace[MIDDLES]) & np.all([part == parts[0] for part in parts], axis=0)

    takes_coarse_steps = np.isfinite(coarse_pace).ravel()
    takes_fine_steps = _fine_cells(is_even).ravel()
    takes_fine_steps[starts] = True
    fine, coarse = _Stepper(pace, _FINE_STEPS, 1), _Stepper(coarse_pace, _COARSE_STEPS, SPLIT)

    minutes = np.full(pace.size, _NEVER, np.float32)
    minutes[starts] = start_minutes
    waiting = starts
    can_join = takes_fine_steps | takes_coarse_steps
    can_join[waiting] = False
    while len(waiting):
        times = minutes[waiting]
        is_due = times < times.min() + _BATCH_MINUTES
        front = waiting[is_due]
        can_join[front] = True
        near = fine.advance(minutes, front[takes_fine_steps[front]])
        far = coarse.advance(minutes, front[takes_coarse_steps[front]])
        joining = _distinct(np.concatenate((near[can_join[near]], far[can_join[far]])))
        can_join[joining] = False
        waiting = np.concatenate((waiting[~is_due], joining))

    grid = minutes.reshape(pace.shape)
    _fill_even_cells(grid, is_even)
    grid[grid >= _NEVER] = np.inf
    return grid


def _fine_cells(is_even: Mask) -> Mask:
    """All of each uneven coarse cell, and the middle of each one beside it, by which the wave comes in."""
    is_fine = (~is_even).repeat(SPLIT, axis=0).repeat(SPLIT, axis=1)
    for step in _BESIDE:
        is_fine[MIDDLES] |= np.roll(~is_even, step, axis=(0, 1))
    return is_fine


def _distinct(cells: Cells) -> Cells:
    """Several times quicker than ``np.unique``."""
    cells = np.sort(cells)
    return cells[np.diff(cells, prepend=-1) > 0]


def _fill_even_cells(minutes: Grid, is_even: Mask) -> None:
    """The search timed only the middles of these. The rest follow from the slope of the times around."""
    middles = minutes[MIDDLES].copy()
    # A steeper slope than the wave's own comes from a neighbour on land, or beyond it.
    steepest = FINE_KM * seafloor.pace()[MIDDLES]
    slopes = []
    for axis in (0, 1):
        slope = (np.roll(middles, -1, axis) - np.roll(middles, 1, axis)) / (2 * SPLIT)
        slopes.append(np.where(np.abs(slope) < 2 * steepest, slope, 0))
    is_timed = is_even & (middles < _NEVER)
    for up, along in _BESIDE:
        part = minutes[1 + up :: SPLIT, 1 + along :: SPLIT]
        np.minimum(part, np.maximum(middles + up * slopes[0] + along * slopes[1], 0), out=part, where=is_timed)
