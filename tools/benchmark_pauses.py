"""Measure how long the window goes unanswered while arrival times and their contours are worked out.

    python tools/benchmark_pauses.py

It exits with 1 if the longest gap is over budget. The first solution includes loading NumPy and the grid.
"""

import os
import sys
import tempfile
import time
from datetime import UTC, datetime
from functools import partial
from itertools import pairwise
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from authoring.codes.position import Position
from authoring.geo.earthquake import Earthquake
from ui.launch import open_window

BUDGET_MS = 100
TICK_MS = 5
SOURCES = (Position(52.5, 160), Position(-31.5, -72), Position(19, -66))


def solve(position: Position) -> None:
    from authoring.geo.contours import contours
    from authoring.geo.travel import travel_times

    contours(travel_times(Earthquake(8.8, position, 20, datetime.now(UTC))))


def main() -> int:
    with tempfile.TemporaryDirectory() as home:
        os.environ["BULLETIN_DESK_HOME"] = home
        window = open_window(None, can_be_offscreen=True)
        from PySide6.QtCore import QEventLoop, Qt, QTimer

        from ui.common.background import Background

        def longest_gap_ms(job) -> float:
            """The whole window is painted at every tick, so a gap includes one painting."""
            ticks, loop = [time.perf_counter()], QEventLoop()
            timer = QTimer(interval=TICK_MS, timerType=Qt.TimerType.PreciseTimer)
            timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
            timer.timeout.connect(window.update)
            timer.start()
            Background(window).run(job, lambda _: loop.quit(), sys.exit)
            loop.exec()
            timer.stop()
            return 1000 * max(later - earlier for earlier, later in pairwise([*ticks, time.perf_counter()]))

        longest_gap_ms(partial(time.sleep, 3))  # The window finishes starting.
        print(f"idle: longest gap {longest_gap_ms(partial(time.sleep, 2)):.0f} ms")
        gaps = [longest_gap_ms(partial(solve, position)) for position in SOURCES]
    print(f"first solution: longest gap {gaps[0]:.0f} ms; later ones: {max(gaps[1:]):.0f} ms (budget {BUDGET_MS} ms)")
    return int(max(gaps) > BUDGET_MS)


if __name__ == "__main__":
    sys.exit(main())
