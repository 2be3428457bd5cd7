"""Build the English word list from SCOWL, as Debian's ``scowl`` package installs it."""

import gzip
import os
from pathlib import Path

from anyascii import anyascii

from authoring.language.english.lexicon import NAME, RANKS

DATA = Path(__file__).parents[2] / "authoring" / "language" / "english" / "data"
_SPELLINGS = ("english", "american", "british", "british_z", "australian", "variant_1", "british_variant_1")
#: SCOWL's sizes run from 10, the commonest words, to 95. Past 60, rare words hide more slips than they spare alarms.
_LARGEST_FOR_WORDS, _LARGEST_FOR_NAMES = 60, 70
_KINDS = ("words", "contractions", "abbreviations", "upper", "proper-names")


def _rank(word: str, kind: str, size: int) -> int | None:
    if word.islower() and size <= _LARGEST_FOR_WORDS:
        return RANKS.index(_LARGEST_FOR_WORDS if kind == "abbreviations" else min(r for r in RANKS if r >= size))
    return NAME if not word.islower() and size <= _LARGEST_FOR_NAMES else None


def main() -> None:
    share = Path(os.environ.get("SCOWL_SHARE", "/usr/share"))
    ranks: dict[str, int] = {}
    for path in sorted((share / "dict" / "scowl").iterdir()):
        spelling, _, kind = path.stem.partition("-")
        if spelling not in _SPELLINGS or kind not in _KINDS:
            continue
        for word in anyascii(path.read_text(encoding="utf-8")).split():
            rank = _rank(word, kind, int(path.suffix[1:]))
            if rank is not None and not word.endswith("'s"):
                ranks[word.lower()] = min(rank, ranks.get(word.lower(), rank))
    lines = sorted(f"{word} {rank}" for word, rank in ranks.items())
    (DATA / "words.txt.gz").write_bytes(gzip.compress("\n".join(lines).encode("ascii"), mtime=0))
    (DATA / "SCOWL-COPYRIGHT").write_bytes((share / "doc" / "scowl" / "copyright").read_bytes())


if __name__ == "__main__":
    main()
