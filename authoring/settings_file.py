"""Reading a file of settings, and saying why one cannot be used."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from authoring.errors import InputError

_T = TypeVar("_T")


def read_settings(path: Path, name: str, read: Callable[[Path], _T]) -> _T | None:
    """``None`` if there is no file. ``name`` opens the message of one that ``read`` fails on."""
    try:
        return read(path)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as problem:
        cause = f"{problem.strerror}."
    except InputError as problem:
        cause = str(problem)
    except json.JSONDecodeError as problem:
        cause = f"It is broken at line {problem.lineno}."
    except (ValueError, RecursionError):
        cause = "It is not JSON in UTF-8."
    raise InputError(f"{name} in {path} cannot be used. {cause} The file has been left as it is.")
