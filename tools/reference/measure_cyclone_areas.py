"""Compare the areas that we propose with the Bureau's, for each track file with its stated areas taken out.

Usage: python -m tools.reference.measure_cyclone_areas FOLDER
"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from authoring.codes.alert import Level
from authoring.errors import InputError
from authoring.geo.shore import mainland
from authoring.procedures.cyclone_areas import LEVELS, ProposedArea, all_ground
from authoring.procedures.cyclone_proposal import propose_advice
from authoring.readers.tracks import read_track_file


def coast_km(areas: Sequence[ProposedArea], *levels: Level) -> dict[int, float]:
    """Each step of the mainland's shore under these levels, with its length."""
    points, ground = mainland().points, all_ground(area for area in areas if area.level in levels)
    return {step: points[step].km_to(points[step + 1]) for step in ground if isinstance(step, int)}


def compare(path: Path) -> None:
    report = read_track_file(path)
    track = report.track
    issued = report.issued or track.ahead[0].time
    theirs = propose_advice(track, issued, chosen=track.stated).areas
    ours = propose_advice(replace(track, stated=()), issued)
    print(path.name)
    for level in LEVELS:
        for who, areas in (("stated", theirs), ("ours", ours.areas)):
            told = (" to ".join(each.area.places) or each.area.words for each in areas if each.level is level)
            print(f"  {level:8}{who:8}{'; '.join(told) or 'none'}")
    if stated := coast_km(theirs, Level.WARNING):
        warned, alerted = coast_km(ours.areas, Level.WARNING), coast_km(ours.areas, *LEVELS)
        total = sum(stated.values())
        shares = [sum(km for step, km in stated.items() if step in own) / total for own in (warned, alerted)]
        beyond = sum(km for step, km in warned.items() if step not in stated)
        print(f"  Of {total:.0f} km of shore stated as warned, we warn {shares[0]:.0%} and alert {shares[1]:.0%}.")
        print(f"  We warn {beyond:.0f} km more.")
    for assumption in ours.assumptions:
        print(f"  {assumption}")


def main(folder: Path) -> None:
    for path in sorted(folder.iterdir()):
        try:
            compare(path)
        except InputError as problem:
            print(f"{path.name}\n  Not compared: {problem}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
