"""What has been issued, in SQLite. docs/stored-formats.md describes the file."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from authoring.codes.alert import Mode
from authoring.errors import InputError

VERSION = 1
_WAIT_SECONDS = 10
_OF_AN_ISSUED_BULLETIN = "EXISTS (SELECT 1 FROM bulletins WHERE id = OLD.bulletin AND staged IS NULL)"
_GUARDED = {"bulletins": "OLD.staged IS NULL", "products": _OF_AN_ISSUED_BULLETIN, "log": _OF_AN_ISSUED_BULLETIN}
_GUARDS = "".join(
    f"CREATE TRIGGER IF NOT EXISTS no_{change.lower()}_of_{table} BEFORE {change} ON {table} WHEN {is_issued} "
    "BEGIN SELECT RAISE(ABORT, 'What was issued never changes'); END;"
    for change in ("UPDATE", "DELETE")
    for table, is_issued in _GUARDED.items()
)
_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS bulletins (
    id INTEGER PRIMARY KEY AUTOINCREMENT, is_real INTEGER NOT NULL, event TEXT NOT NULL, area TEXT NOT NULL,
    number INTEGER NOT NULL, amendment TEXT NOT NULL, product TEXT NOT NULL, mode TEXT NOT NULL,
    summary TEXT NOT NULL, issued TEXT NOT NULL, due TEXT, issued_by TEXT NOT NULL, second TEXT NOT NULL,
    folder TEXT NOT NULL, draft TEXT NOT NULL,
    staged TEXT,  -- Set while the files are on their way to the outbox; such a row is not yet issued.
    UNIQUE (is_real, event, area, number, amendment)
);
CREATE INDEX IF NOT EXISTS staged_bulletins ON bulletins (staged) WHERE staged IS NOT NULL;
CREATE UNIQUE INDEX IF NOT EXISTS folders ON bulletins (is_real, folder COLLATE NOCASE);
CREATE TABLE IF NOT EXISTS events (
    is_real INTEGER NOT NULL, event TEXT NOT NULL, area TEXT NOT NULL,
    latest INTEGER NOT NULL UNIQUE REFERENCES bulletins, PRIMARY KEY (is_real, event, area)
);
CREATE TABLE IF NOT EXISTS products (
    bulletin INTEGER NOT NULL REFERENCES bulletins ON DELETE CASCADE, format TEXT NOT NULL, content BLOB NOT NULL,
    PRIMARY KEY (bulletin, format)
);
CREATE TABLE IF NOT EXISTS vtec_numbers (
    is_real INTEGER NOT NULL, centre TEXT NOT NULL, year INTEGER NOT NULL, number INTEGER NOT NULL,
    bulletin INTEGER NOT NULL REFERENCES bulletins ON DELETE CASCADE, PRIMARY KEY (is_real, centre, year, number)
);
CREATE INDEX IF NOT EXISTS vtec_bulletins ON vtec_numbers (bulletin);
CREATE TABLE IF NOT EXISTS log (
    id INTEGER PRIMARY KEY, bulletin INTEGER NOT NULL REFERENCES bulletins ON DELETE CASCADE, text TEXT NOT NULL
);
CREATE INDEX IF NOT EXISTS log_bulletins ON log (bulletin);
{_GUARDS}
PRAGMA user_version = {VERSION};
COMMIT;
"""


@dataclass(frozen=True)
class Event:
    """One numbered run of bulletins. Tests and exercises are counted apart from real events."""

    is_real: bool
    id: str
    #: One earthquake has a run for each area that a centre serves.
    area: str


@dataclass(frozen=True)
class Issued:
    event: Event
    number: int
    amendment: str
    product: str
    mode: Mode
    summary: str
    issued: datetime
    #: When the next bulletin is due, if one is.
    due: datetime | None
    issued_by: str
    second: str
    #: Within its outbox.
    folder: str
    draft: str
    row: int = 0

    @property
    def name(self) -> str:
        return f"{self.product} {self.number} {self.amendment}".strip()


_COLUMNS = "number, amendment, product, mode, summary, issued, due, issued_by, second, folder, draft"
_SELECT = f"SELECT b.is_real, b.event, b.area, {_COLUMNS}, b.id FROM bulletins b"


def _issued(row: sqlite3.Row) -> Issued:
    is_real, event, area, number, amendment, product, mode, summary, issued, due, *rest = row
    times = datetime.fromisoformat(issued), datetime.fromisoformat(due) if due else None
    return Issued(Event(bool(is_real), event, area), number, amendment, product, Mode(mode), summary, *times, *rest)


class Record:
    """Reading never creates the file."""

    def __init__(self, home: Path) -> None:
        self.path = home / "record.sqlite"
        self._connection: sqlite3.Connection | None = None

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as problem:
            cause = problem.strerror if isinstance(problem, OSError) else problem
            raise InputError(f"The event record {self.path} cannot be used: {cause}.") from None

    def _open(self) -> sqlite3.Connection:
        if not self._connection:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            connection = sqlite3.connect(self.path, timeout=_WAIT_SECONDS)
            version = connection.execute("PRAGMA user_version").fetchone()[0]
            if version > VERSION:
                connection.close()
                raise InputError(f"{self.path} is of version {version}. Open it with a newer Bulletin Desk.")
            if version < VERSION:
                connection.executescript(_SCHEMA)
            connection.execute("PRAGMA foreign_keys = ON")
            self._connection = connection
        return self._connection

    def _rows(self, query: str, *values: object) -> list[sqlite3.Row]:
        with self._explained():
            return self._open().execute(query, values).fetchall() if self._connection or self.path.exists() else []

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def history(self, event: Event) -> list[Issued]:
        """In the order of issue."""
        where = "is_real = ? AND event = ? AND area = ? AND staged IS NULL ORDER BY id"
        return [_issued(row) for row in self._rows(f"{_SELECT} WHERE {where}", event.is_real, event.id, event.area)]

    def latest(self, limit: int = 500, event_id: str | None = None) -> list[Issued]:
        """The last bulletin of each event, the newest first."""
        where = "?1 IS NULL OR e.event = ?1 ORDER BY e.latest DESC LIMIT ?2"
        query = f"{_SELECT} JOIN events e ON e.latest = b.id WHERE {where}"
        return [_issued(row) for row in self._rows(query, event_id, limit)]

    def products(self, bulletin: Issued) -> dict[str, bytes]:
        rows = self._rows("SELECT format, content FROM products WHERE bulletin = ? ORDER BY rowid", bulletin.row)
        return {row[0]: row[1] for row in rows}

    def log(self, bulletin: Issued) -> list[str]:
        return [row[0] for row in self._rows("SELECT text FROM log WHERE bulletin = ? ORDER BY id", bulletin.row)]

    def last_vtec_number(self, is_real: bool, centre: str, year: int) -> int:
        query = "SELECT max(number) FROM vtec_numbers WHERE is_real = ? AND centre = ? AND year = ?"
        return next((row[0] or 0 for row in self._rows(query, is_real, centre, year)), 0)

    def has_folder(self, is_real: bool, folder: str) -> bool:
        return bool(
            self._rows("SELECT 1 FROM bulletins WHERE is_real = ? AND folder = ? COLLATE NOCASE", is_real, folder)
        )

    def staged(self) -> list[tuple[int, Path]]:
        return [
            (row[0], Path(row[1])) for row in self._rows("SELECT id, staged FROM bulletins WHERE staged IS NOT NULL")
        ]

    @contextmanager
    def exclusively(self) -> Iterator[None]:
        """One issuer at a time, across processes. The lock is a database of its own, so it dies with its holder."""
        with self._explained():
            self._open()
            lock = sqlite3.connect(self.path.with_suffix(".lock"), timeout=_WAIT_SECONDS, isolation_level=None)
            lock.execute("BEGIN EXCLUSIVE")
        try:
            yield
        finally:
            lock.close()

    def stage(
        self,
        bulletin: Issued,
        folder: Path,
        products: Mapping[str, bytes],
        vtec_numbers: Iterable[tuple[str, int]],
        log: Iterable[str],
    ) -> int:
        """``vtec_numbers`` are the centre and number of each event number that this bulletin is first to use."""
        event, due = bulletin.event, bulletin.due and bulletin.due.astimezone(UTC).isoformat()
        issued = bulletin.issued.astimezone(UTC)
        values = (
            *(event.is_real, event.id, event.area, bulletin.number, bulletin.amendment, bulletin.product),
            *(str(bulletin.mode), bulletin.summary, issued.isoformat(), due, bulletin.issued_by, bulletin.second),
            *(bulletin.folder, bulletin.draft, str(folder)),
        )
        with self._explained(), self._open() as database:
            blanks = ", ".join("?" * len(values))
            query = f"INSERT INTO bulletins (is_real, event, area, {_COLUMNS}, staged) VALUES ({blanks})"
            row = database.execute(query, values).lastrowid or 0
            database.executemany("INSERT INTO products VALUES (?, ?, ?)", [(row, *item) for item in products.items()])
            numbers = [(event.is_real, centre, issued.year, number, row) for centre, number in vtec_numbers]
            database.executemany("INSERT OR IGNORE INTO vtec_numbers VALUES (?, ?, ?, ?, ?)", numbers)
            database.executemany("INSERT INTO log (bulletin, text) VALUES (?, ?)", [(row, text) for text in log])
        return row

    def confirm(self, row: int) -> None:
        with self._explained(), self._open() as database:
            database.execute("UPDATE bulletins SET staged = NULL WHERE id = ?", (row,))
            database.execute(
                "INSERT OR REPLACE INTO events SELECT is_real, event, area, id FROM bulletins WHERE id = ?", (row,)
            )

    def withdraw(self, row: int) -> None:
        with self._explained(), self._open() as database:
            database.execute("DELETE FROM bulletins WHERE id = ?", (row,))
