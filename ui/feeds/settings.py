"""Whether the feed is on, and its address. docs/feed.md describes the file."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from authoring.atomic import make_folder, write_atomically
from authoring.errors import InputError

FORMAT, VERSION = "bulletin-desk-feed", 1
USGS = "https://earthquake.usgs.gov/earthquakes/feed/v1.0/summary/4.5_day.geojson"


@dataclass(frozen=True)
class FeedSettings:
    is_on: bool = False
    address: str = USGS


def checked_address(typed: str) -> str:
    address = typed.strip()
    with suppress(ValueError):
        parts = urlsplit(address)
        is_plain = address.isprintable() and " " not in address and parts.port != 0
        if is_plain and parts.scheme in ("http", "https") and parts.hostname and parts.username is None:
            return address
    raise InputError("The address must start with https:// or http:// and a server's name, with no space or password.")


def _settings(stored: object) -> FeedSettings:
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise InputError("It is not the feed's settings.")
    if stored.get("version") != VERSION:
        raise InputError(f"It is of version {stored.get('version')}, and this program reads version {VERSION}.")
    if not isinstance(stored.get("on"), bool) or not isinstance(stored.get("address"), str):
        raise InputError("It needs “on”, which is true or false, and “address”, which is text.")
    return FeedSettings(stored["on"], checked_address(stored["address"]))


def load_settings(path: Path) -> FeedSettings:
    try:
        return _settings(json.loads(path.read_text(encoding="utf-8-sig")))
    except (FileNotFoundError, NotADirectoryError):
        return FeedSettings()
    except OSError as problem:
        cause = f"{problem.strerror}."
    except InputError as problem:
        cause = str(problem)
    except (ValueError, RecursionError):
        cause = "It is not JSON in UTF-8."
    raise InputError(f"The feed's settings in {path} cannot be used. {cause} Mend the file, or delete it.")


def save_settings(path: Path, settings: FeedSettings) -> None:
    load_settings(path)  # A file that cannot be read is never replaced.
    make_folder(path.parent)
    stored = {"format": FORMAT, "version": VERSION, "on": settings.is_on, "address": settings.address}
    write_atomically(path, f"{json.dumps(stored, indent=1)}\n".encode())
