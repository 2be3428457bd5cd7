"""The model-entered tables that the build and the measurements start from."""

import csv
from pathlib import Path


def entered(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "entered" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
