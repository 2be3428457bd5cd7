"""Measure the longest that the map keeps the interface thread busy while it loads and paints an ocean and a track.

    python tools/benchmark_map.py

Each figure is the processor time of one turn of the event loop. It exits with 1 if the longest is over budget.
"""

import gc
import os
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from authoring.codes.alert import Level, Mode
from authoring.codes.position import Position
from authoring.geo.earthquake import Earthquake
from authoring.procedures.drafting import first_draft
from authoring.procedures.ground import grounds
from authoring.procedures.level_edits import with_level
from authoring.products.chart import chart
from tests.storms import off_brisbane
from ui.common.workplace import Workplace
from ui.map.bulletin_map import BulletinMap

BUDGET_MS = 50
SETTLING_SECONDS = 5
KAMCHATKA = Earthquake(8.8, Position(52.5, 160.3), 20, datetime(2025, 7, 29, 23, 25, tzinfo=UTC))


def turn_ms(action: Callable[[], object]) -> float:
    start = time.thread_time()
    action()
    return 1000 * (time.thread_time() - start)


def measure(name: str, *actions: Callable[[], object]) -> float:
    turns = [ms for action in actions for ms in (turn_ms(action), turn_ms(QApplication.processEvents))]
    until = time.perf_counter() + SETTLING_SECONDS
    while time.perf_counter() < until:
        turns.append(turn_ms(QApplication.processEvents))
        time.sleep(0.001)
    print(f"{name}: longest {max(turns):.0f} ms, of {sum(ms for ms in turns if ms > 1):.0f} ms in all")
    return max(turns)


def main(home: Path) -> int:
    workplace = Workplace(home, lambda: KAMCHATKA.origin + timedelta(hours=5))
    station = workplace.station
    products = ("WEPA40", "WEPA41", "WEHW40", "WEGM40")
    pacific, *others = (station.work_out(first_draft(KAMCHATKA, "current", wmo).document) for wmo in products)
    countries = [ground.part for ground in grounds(pacific.bulletin.product, station.tables)]
    pacific = station.work_out(with_level(pacific, countries, Level.THREAT, station.tables))
    shown = BulletinMap(workplace)
    shown.resize(1100, 700)
    view = shown.view
    alaska = [Position(61, -150), Position(54, -130)]
    sweep = [lambda x=x: QTest.mouseMove(view, QPointF(x, 200).toPoint()) for x in range(0, 1100, 10)]
    storm = station.work_out(off_brisbane(Mode.EXERCISE))
    print(f"reading a track map's tables, once: {turn_ms(lambda: chart(storm, station.tables)):.0f} ms")
    longest = max(
        measure("first showing", lambda: shown.show_incident([pacific, *others]), shown.show),
        measure("hovering across", *sweep),
        measure("zooming to Alaska", lambda: view.move_to(view.viewport.fitted(alaska))),
        measure("hovering there", *sweep),
        measure("back to the ocean", view.fit),
        measure("a track map", lambda: shown.show_sheet(storm)),
        measure("zooming into it", lambda: view.zoom(3)),
    )
    return int(longest > BUDGET_MS)


if __name__ == "__main__":
    application = QApplication([])
    gc.freeze()  # As the program does once it has started.
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(Path(folder)))
