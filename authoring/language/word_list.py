"""The words that an office has said are rightly spelt."""

from pathlib import Path

from authoring.atomic import make_folder, write_atomically
from authoring.errors import InputError
from authoring.toml_tables import Table, of_kind, parse_toml

VERSION = 1


def read_words(path: Path) -> tuple[str, ...]:
    """Empty if there is no such file."""
    try:
        raw = path.read_bytes()
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        table = Table(parse_toml(text))
        if (version := table.get("version", int, VERSION)) != VERSION:
            raise InputError(f"It is version {version}, and this program reads version {VERSION}.")
        words = tuple(of_kind("words", word, str) for word in table.get("words", list, []))
        table.finish()
    except (FileNotFoundError, NotADirectoryError):
        return ()
    except OSError as problem:
        raise InputError(f"The word list {path} cannot be read: {problem.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"The word list {path} is not saved as UTF-8.") from None
    except InputError as problem:
        raise InputError(f"The word list {path} cannot be used. {problem}") from None
    return words


def add_word(path: Path, word: str) -> None:
    """A list that cannot be read is left as it is."""
    import tomli_w  # Not needed to start.

    words = sorted({*read_words(path), word}, key=lambda each: (each.casefold(), each))
    make_folder(path.parent)
    write_atomically(path, tomli_w.dumps({"version": VERSION, "words": words}).encode())
