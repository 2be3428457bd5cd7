"""Typed text must never pass for a heading, a UGC line, a VTEC line or the end of a segment."""

import re

CODE_LOOKALIKE = re.compile(
    r"""\$(?=\$)\$ | && | \b(?:NNNN|ZCZC)\b
      | [A-Z]{4}\d\d(?=\ +[A-Z]{4}\b)
      | [A-Z]{2}[CZ](?:\d{3}|ALL)(?=[->])
      | \b\d{6}-(?!\w)
      | /[A-Z]\.(?=[A-Z]{3}\.)""",
    re.IGNORECASE | re.VERBOSE,
)


def defused(text: str) -> str:
    """With a space inside everything that software down the line could take for a code."""
    count = 1
    while count:
        text, count = CODE_LOOKALIKE.subn(lambda code: f"{code[0][:-1]} {code[0][-1]}", text)
    return text
