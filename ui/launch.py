"""The program's entry point. Qt is imported only once a window is wanted and can be shown."""

import sys
from pathlib import Path

from authoring import cli


def _open_window(file: str | None, screenshot: Path | None) -> int:
    from ui.display import require_display

    require_display(can_be_offscreen=screenshot is not None)
    from ui.application import run

    return run(file, screenshot)


def main() -> int:
    return cli.main(sys.argv[1:], _open_window)
