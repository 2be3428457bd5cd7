"""Find out whether Qt can open a window here, because when it cannot, it aborts without saying why.

Run as a program, this prints the Debian packages that are missing, for the start script to install.
"""

import ctypes
import os
import sys
from pathlib import Path

from authoring.errors import InputError

#: What Qt's wheels expect of a Linux system: library, and the Debian package that has it.
_FOR_ANY_WINDOW = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}
_WITHOUT_A_WINDOW = "“bulletin-desk check” and “bulletin-desk render” need no window; see bulletin-desk --help."


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_packages(*, x11: bool) -> list[str]:
    if sys.platform != "linux":
        return []
    needed = _FOR_ANY_WINDOW | (_FOR_X11 if x11 else {})
    return [package for library, package in needed.items() if not _loads(library)]


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # A good connection stays open: a bare X server resets itself when its last client leaves.
    return not xcb.xcb_connection_has_error(connection)


def require_painting() -> None:
    """A picture needs Qt's libraries, but no display."""
    if missing := missing_packages(x11=False):
        raise InputError(
            "The map needs system libraries that are not installed. On Debian or Ubuntu:\n"
            f"    sudo apt-get install {' '.join(missing)}"
        )


def require_display(*, can_be_offscreen: bool) -> None:
    if sys.platform != "linux":
        return
    platform, display = os.environ.get("QT_QPA_PLATFORM", ""), os.environ.get("DISPLAY")
    wayland = os.environ.get("WAYLAND_DISPLAY")
    if not platform and wayland and Path(os.environ.get("XDG_RUNTIME_DIR", ""), wayland).exists():
        platform = "wayland"
    x11 = platform in ("", "xcb")
    if x11 and not display:
        if not can_be_offscreen:
            raise InputError(f"There is no display to open a window on (DISPLAY is not set). {_WITHOUT_A_WINDOW}")
        os.environ["QT_QPA_PLATFORM"], x11 = "offscreen", False
    if missing := missing_packages(x11=x11):
        raise InputError(
            "The window needs system libraries that are not installed. On Debian or Ubuntu:\n"
            f"    sudo apt-get install {' '.join(missing)}\n{_WITHOUT_A_WINDOW}"
        )
    if x11 and not _x_server_answers():
        raise InputError(f"The display {display} does not answer. {_WITHOUT_A_WINDOW}")


if __name__ == "__main__":
    print(*missing_packages(x11=True))
