"""Measure the spelling check: its speed, its false alarms on real bulletins, and the slips that it catches.

python -m tools.measure_spelling FOLDER [--list]
"""

import argparse
import random
import re
import time
from collections import Counter
from pathlib import Path
from string import ascii_lowercase

from authoring.checks.spelling import Spelling
from authoring.station import Station

_SLIPS = 1000


def _mistyped(word: str, chance: random.Random) -> str:
    """With a letter dropped, doubled, swapped with the next, or changed."""
    at = chance.randrange(len(word) - 1)
    other = chance.choice(ascii_lowercase.upper() if word[at].isupper() else ascii_lowercase)
    head, letter, following, tail = word[:at], word[at], word[at + 1], word[at + 2 :]
    return head + chance.choice((following, letter * 2 + following, following + letter, other + following)) + tail


def _false_alarms(spelling: Spelling, texts: list[str], *, listing: bool) -> None:
    flagged = Counter(slip.typed for text in texts for slip in spelling.slips_in(text))
    words = {word.lower() for text in texts for word in re.findall("[A-Za-z]{2,}", text)}
    print(f"{len(texts)} bulletins hold {len(words)} different words and names; {len(flagged)} are flagged")
    if listing:
        print(*(f"{word!r} x{count}" for word, count in flagged.most_common()), sep=", ")


def _catches(spelling: Spelling, lines: list[str], title: str) -> None:
    chance, counts, seconds = random.Random(1), Counter[str](), []
    while counts["made"] < _SLIPS:
        line = chance.choice(lines)
        word = chance.choice(list(re.finditer(r"\b[A-Za-z]{4,}\b", line)))
        typed = _mistyped(word[0], chance)
        if typed == word[0]:
            continue
        started = time.process_time()
        slips = spelling.slips_in(line[: word.start()] + typed + line[word.end() :])
        seconds.append(time.process_time() - started)
        slip = next((each for each in slips if each.typed == typed), None)
        counts.update(made=1, caught=bool(slip))
        if slip and slip.is_clear:
            counts.update(fixes=1, right=slip.readings[0].lower() == word[0].lower())
    slowest = 1000 * sorted(seconds)[int(0.95 * len(seconds))]
    print(
        f"{title}: {counts['caught']} of {_SLIPS} slips caught; {counts['fixes']} have a fix, "
        f"{counts['right']} of them right; {slowest:.1f} ms a line at the 95th percentile"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds text bulletins, as .txt files at any depth")
    parser.add_argument("--list", action="store_true", help="name each word that is flagged")
    arguments = parser.parse_args()
    spelling, started = Station().spelling, time.process_time()
    spelling.load()
    print(f"Loading: {1000 * (time.process_time() - started):.0f} ms")
    texts = [path.read_text("utf-8", "replace") for path in sorted(arguments.folder.rglob("*.txt"))]
    _false_alarms(spelling, texts, listing=arguments.list)
    lines = sorted({line.strip() for text in texts for line in text.splitlines()})
    prose = [
        line for line in lines if len(re.findall(r"\b[A-Za-z]{4,}\b", line)) >= 5 and not re.search(r"[\d/]", line)
    ]
    _catches(spelling, [line for line in prose if not line.isupper()], "Mixed case")
    _catches(spelling, [line for line in prose if line.isupper()], "Upper case")


if __name__ == "__main__":
    main()
