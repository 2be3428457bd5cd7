"""The program's entry point. Qt is imported only once a window is wanted and can be shown."""

import gc
import sys
from pathlib import Path

from authoring import cli


def _open_window(file: str | None, screenshot: Path | None) -> int:
    from ui.display import require_display

    require_display(can_be_offscreen=screenshot is not None)
    gc.disable()  # Nearly all that starting makes is kept for good, so looking for garbage only costs time.
    from ui import application

    window = application.open_window(file)
    gc.freeze()
    gc.enable()
    return application.run(window, screenshot)


def main() -> int:
    return cli.main(sys.argv[1:], _open_window)
