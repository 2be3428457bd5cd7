"""Time `check` over 1,000 text bulletins against pyIEM's parser on the same files.

    python tools/benchmark_reading.py FOLDER [--count 1000] [--pyiem-python PATH]

The two take turns, each over all the files in a fresh process, and the medians are compared.
Every copy of a sample has the minutes in its tables moved, so that caches see fewer repeated rows.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_ROUNDS = 5
_CHECK = "import sys; from ui.launch import main; sys.exit(main())"
_READ = """
import sys, time
from pathlib import Path
from authoring.readers import read_file
start = time.perf_counter()
for name in sys.argv[1:]:
    read_file(Path(name))
print(time.perf_counter() - start)
"""
_PYIEM = """
import sys, time
from datetime import UTC, datetime
from pyiem.nws.products import parser
from pyiem.nws.ugc import UGCProvider
zones, failed, start = UGCProvider(legacy_dict={}), 0, time.perf_counter()
for name in sys.argv[1:]:
    try:
        with open(name, encoding="utf-8") as file:
            parser(file.read(), utcnow=datetime.now(UTC), ugc_provider=zones, nwsli_provider={})
    except Exception:
        failed += 1
print(time.perf_counter() - start, failed)
"""
_ROW_TIME = re.compile(r"(?<=[EW]  ) *\d\d\d(\d)(?=Z? )")


def write_copies(samples: list[Path], count: int, folder: Path) -> list[str]:
    names = []
    for number, sample in enumerate(islice(cycle(samples), count)):
        shift = number // len(samples)
        text = sample.read_text(encoding="utf-8")
        text = _ROW_TIME.sub(lambda found, by=shift: f"{found[0][:-1]}{(int(found[1]) + by) % 10}", text)
        names.append(str(folder / f"{number}.txt"))
        Path(names[-1]).write_text(text, encoding="utf-8")
    return names


def timed(python: str, code: str, arguments: list[str]) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run([python, "-c", code, *arguments], cwd=ROOT, capture_output=True, text=True, check=False)
    if done.returncode > 1 or "Traceback" in done.stderr:
        sys.exit(f"{python} failed:\n{done.stderr[-2000:]}")
    return time.perf_counter() - start, done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds NWS tsunami bulletins as .txt files, at any depth")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--pyiem-python", default=sys.executable, help="an interpreter that has pyiem")
    arguments = parser.parse_args()
    samples = sorted(arguments.folder.rglob("*.txt"))
    if not samples:
        parser.error(f"{arguments.folder} holds no .txt file")
    with tempfile.TemporaryDirectory() as folder:
        names = write_copies(samples, arguments.count, Path(folder))
        rounds = [
            (timed(sys.executable, _CHECK, ["check", "--json", *names]), timed(arguments.pyiem_python, _PYIEM, names))
            for _ in range(_ROUNDS)
        ]
        _, reading = timed(sys.executable, _READ, names)
    (checking, findings), (theirs, parsed) = (sorted(side)[_ROUNDS // 2] for side in zip(*rounds, strict=True))
    parsing, failed = parsed.split()
    print(f"{len(names)} bulletins from {len(samples)} samples")
    print(f"check  {checking:6.2f} s, of which reading {float(reading):.2f} s; {len(json.loads(findings))} findings")
    print(f"pyIEM  {theirs:6.2f} s, of which parsing {float(parsing):.2f} s; {failed} files raised")
    print(f"ratio  {checking / theirs:6.2f} (check / pyIEM, with start-up; 1 or less is as fast)")


if __name__ == "__main__":
    main()
