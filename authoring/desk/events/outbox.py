"""The folders that a gateway picks products up from, named as the TEX specification names them."""

import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC
from itertools import count
from pathlib import Path

from authoring.document.envelope import token
from authoring.document.sheet import Sheet
from authoring.document.tsunami import TsunamiBulletin
from authoring.products.export import suffix


def product_id(sheet: Sheet) -> str:
    facts = sheet.facts
    return facts.product.wmo if isinstance(facts, TsunamiBulletin) else facts.product_id or "Advice"


def _safe(text: str) -> str:
    return token(text)[:32] or "event"


def folder_names(sheet: Sheet, amendment: str) -> Iterator[str]:
    """``yyyy/mm/dd/eventID/NN``, then the names to fall back on when another area's message has taken that."""
    facts = sheet.facts
    day = (facts.quake.origin if isinstance(facts, TsunamiBulletin) else None) or facts.issued
    assert day
    usual = f"{day.astimezone(UTC):%Y/%m/%d}/{_safe(facts.event_id)}/{facts.number:02}"
    usual += f"-{amendment}" if amendment else ""
    yield usual
    yield f"{usual}-{_safe(product_id(sheet))}"
    yield from (f"{usual}-{_safe(product_id(sheet))}-{again}" for again in count(2))


def file_name(sheet: Sheet, key: str) -> str:
    ending = Path(suffix(key)).suffix
    return (
        f"message{key.upper()}-{_safe(sheet.facts.event_id)}-{sheet.facts.number:02}-{_safe(product_id(sheet))}{ending}"
    )


def _flush_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and does not need to.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


class Outbox:
    """Files are written beside the outbox, and enter it in one rename."""

    def __init__(self, home: Path, *, is_real: bool) -> None:
        self.path = home / ("outbox" if is_real else "outbox-practice")

    @property
    def _staging(self) -> Path:
        # If the outbox is a link to another disk, this is on that disk too.
        place = self.path.resolve()
        return place.with_name(f".{place.name}-staging")

    def stage(self, files: Mapping[str, bytes]) -> Path:
        folder = self._staging / secrets.token_hex(8)
        folder.mkdir(parents=True)
        for name, content in files.items():
            with (folder / name).open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        _flush_folder(folder)
        _flush_folder(folder.parent)
        return folder

    def publish(self, staged: Path, name: str) -> Path:
        target = self.path / name
        target.parent.mkdir(parents=True, exist_ok=True)
        staged.rename(target)
        _flush_folder(target.parent)
        return target

    def sweep(self) -> None:
        """Remove what an interrupted issue left behind."""
        shutil.rmtree(self._staging, ignore_errors=True)
