"""The incidents of one data folder. Each is its file, if it has one, together with its runs on record.

Bulletins that no file claims, such as all those of the first release, make up incidents by their sources.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from hashlib import blake2s
from operator import itemgetter
from pathlib import Path

from authoring.atomic import make_folder
from authoring.codes.alert import Mode
from authoring.derive.envelope import token
from authoring.derive.sheet import Sheet
from authoring.dictionary.catalogue import Edition
from authoring.errors import InputError
from authoring.events.file_names import INCIDENTS, SET_ASIDE
from authoring.events.incident import Incident, Revision, Run
from authoring.events.incident_file import NewerIncidentError, read_incident, write_incident
from authoring.events.learning import revision_in, with_what_was_issued
from authoring.events.record import Event, Issued
from authoring.events.record_keeper import RecordKeeper
from authoring.events.seal import stamp
from authoring.facts.source import Source
from authoring.geo.earthquake import Cause

#: Two solutions this close are of one source. An aftershock comes later.
_SAME_TIME, _SAME_KM = timedelta(seconds=90), 300
#: The runs of one incident end within this of each other.
_LONGEST_INCIDENT = timedelta(days=3)
#: An exercise this long overdue can be run again from its start.
_EXERCISE_OVER = timedelta(hours=12)
#: How many events and files are looked through for a list of incidents, and for the other runs of one.
_RECENT = 60
#: How many incidents a new source is compared with. Its first bulletin is waiting.
_COMPARED = 5

Key = tuple[bool, str]


def _is_one_source(one: Source | Cause, other: Source | Cause) -> bool:
    if not (one.origin and other.origin and one.position and other.position):
        return False
    return abs(one.origin - other.origin) <= _SAME_TIME and one.position.km_to(other.position) <= _SAME_KM


def _is_about(incident: Incident, revision: Revision | None, mode: Mode) -> bool:
    if not (incident.latest and revision):
        return False
    return incident.mode is mode and _is_one_source(incident.latest.source, revision.source)


class Incidents:
    def __init__(self, home: Path, keeper: RecordKeeper, sheet_of: Callable[[Issued], Sheet]) -> None:
        self._home, self._folder = home, home / INCIDENTS
        self._keeper, self._record, self._sheet_of = keeper, keeper.record, sheet_of
        #: What has been read since the record and the folder were last seen to change.
        self._stamp: object = None
        self._by_event: dict[Key, Incident | None] = {}
        self._files: dict[Path, tuple[tuple[int, ...], Incident]] = {}
        #: Why a file cannot be used, by its path. Its incident is then only what its bulletins say.
        self.problems: dict[Path, InputError] = {}

    def _path(self, key: Key) -> Path:
        """An event id is typed text, and two may differ only in what a file name cannot hold."""
        is_real, name = key
        if not (name.isascii() and name.isalnum() and name == name.lower() and len(name) <= 32):
            name = f"{token(name)[:32]}-{blake2s(name.encode('utf-8', 'replace'), digest_size=4).hexdigest()}"
        return self._folder / f"{'real' if is_real else 'practice'}-{name}.json"

    def _read(self, path: Path) -> Incident | None:
        self.problems.pop(path, None)
        if not (now := stamp(path)):
            return None
        if path not in self._files or self._files[path][0] != now:
            try:
                self._files[path] = now, read_incident(path)
            except InputError as problem:
                self.problems[path] = problem
                return None
        return self._files[path][1]

    def _filed(self) -> list[Incident]:
        """The last to be changed first."""
        paths = sorted(self._folder.glob("*.json"), key=lambda path: stamp(path)[1:2], reverse=True)
        return list(filter(None, map(self._read, paths[:_RECENT])))

    def _forget_if_changed(self) -> None:
        self._keeper.check()
        now = stamp(self._record.path), stamp(self._folder)
        if now != self._stamp:
            self._stamp = now
            self._by_event.clear()

    def _runs(self, is_real: bool, ids: Iterable[str]) -> tuple[Run, ...]:
        """The first to begin first."""
        lasts = [last for name in ids for last in self._record.latest(event_id=name) if last.event.is_real == is_real]
        histories = sorted((tuple(self._record.history(last.event)) for last in lasts), key=lambda each: each[0].row)
        return tuple(Run(history, tuple(map(self._sheet_of, history))) for history in histories)

    def _kindred_ids(self, runs: tuple[Run, ...]) -> list[str]:
        """Of other areas' runs about the same source, which were begun with another origin time and so another id."""
        first, areas, found = runs[0], {run.event.area for run in runs}, []
        source = first.sheets[-1].tsunami.source if first.sheets[-1].tsunami else None
        for other in self._record.latest(_RECENT) if source else ():
            is_beside = other.mode is first.last.mode and abs(other.issued - first.last.issued) < _LONGEST_INCIDENT
            if not is_beside or other.event.area in areas or self._path((other.event.is_real, other.event.id)).exists():
                continue
            facts = self._sheet_of(other).tsunami
            if source and facts and _is_one_source(source, facts.source):
                areas.add(other.event.area)
                found.append(other.event.id)
        return list(dict.fromkeys(found))

    def _migrated(self, key: Key) -> Incident | None:
        """From the record alone."""
        if not (runs := self._runs(key[0], [key[1]])):
            return None
        runs = self._runs(key[0], [key[1], *self._kindred_ids(runs)])
        first, *others = dict.fromkeys(run.event.id for run in runs)
        sheet = runs[0].sheets[-1]
        edition = sheet.tsunami.product.edition if sheet.tsunami else Edition.CURRENT
        return Incident(first, runs[0].last.mode, edition, sheet.hazard, tuple(others), runs=runs)

    def _claiming(self, key: Key) -> Incident | None:
        if own := self._read(self._path(key)):
            return own
        return next((each for each in self._filed() if each.holds(Event(*key, ""))), None)

    def _load(self, key: Key) -> Incident | None:
        if filed := self._claiming(key):
            incident: Incident | None = replace(filed, runs=self._runs(key[0], (filed.id, *filed.other_ids)))
        else:
            incident = self._migrated(key)
        return with_what_was_issued(incident) if incident else None

    def get(self, key: Key) -> Incident | None:
        """By whether it is real, and the id of any of its runs. As a rule it costs three ``stat`` calls."""
        self._forget_if_changed()
        if key not in self._by_event:
            self._by_event[key] = self._load(key)
        return self._by_event[key]

    def of(self, event: Event) -> Incident | None:
        return self.get((event.is_real, event.id))

    def is_filed(self, incident: Incident) -> bool:
        return self._path(incident.key).exists()

    def _outline(self, last: Issued) -> Incident:
        sheet = self._sheet_of(last)
        revision = revision_in(sheet.tsunami.source, last.issued) if sheet.tsunami else None
        revisions, runs = (revision,) if revision else (), (Run((last,), (sheet,)),)
        return Incident(last.event.id, last.mode, Edition.CURRENT, sheet.hazard, revisions=revisions, runs=runs)

    def recent(self, most: int) -> list[Incident]:
        """Those last worked on, the latest first. Each is only enough to name it: ``get`` reads its bulletins."""
        self._forget_if_changed()
        filed = self._filed()
        traces: list[tuple[datetime, Incident | Issued]] = [
            (max([each.latest.at, *(entry.at for entry in each.entered[-1:])]), each) for each in filed if each.latest
        ]
        for last in self._record.latest(_RECENT):
            traces.append((last.issued, next((each for each in filed if each.holds(last.event)), last)))
        found: dict[Key, Incident] = {}
        for _, trace in sorted(traces, key=itemgetter(0), reverse=True):
            if len(found) == most:
                break
            if isinstance(trace, Incident):
                found.setdefault(trace.key, trace)
            elif (trace.event.is_real, trace.event.id) not in found:
                outline = self._outline(trace)
                if not any(each.runs and _is_about(each, outline.latest, outline.mode) for each in found.values()):
                    found[outline.key] = outline
        return list(found.values())

    def _write(self, incident: Incident) -> Incident:
        """With the lock held."""
        path = self._path(incident.key)
        self._read(path)
        if isinstance(problem := self.problems.get(path), NewerIncidentError):
            raise problem
        if problem:
            self._set_aside(path)
        write_incident(incident, path)
        self._stamp = None
        return self.get(incident.key) or incident

    def _set_aside(self, path: Path) -> None:
        folder = self._home / SET_ASIDE
        make_folder(folder)
        try:
            path.rename(folder / f"{path.stem}-{stamp(path)[1]}.json")
        except OSError as problem:
            raise InputError(f"{path} is damaged, and cannot be set aside: {problem.strerror}.") from None

    def change(self, key: Key, change: Callable[[Incident], Incident]) -> Incident:
        """The change is made to the incident as it is now, so that another window's entries are not lost."""
        with self._keeper.lock.held():
            self._stamp = None
            if not (incident := self.get(key)):
                raise InputError("This incident is no longer on record.")
            return self._write(change(incident))

    def _about(self, revision: Revision, mode: Mode) -> Incident | None:
        """An exercise that is over is left alone, so that it can be run again."""
        for outline in self.recent(_COMPARED):
            incident = self.get(outline.key) if _is_about(outline, revision, mode) else None
            if not incident:
                continue
            if mode.is_real or not incident.runs or any(r.is_open(revision.at, _EXERCISE_OVER) for r in incident.runs):
                return incident
        return None

    def begin(self, new: Incident, revision: Revision) -> Incident:
        """An incident that is already about this source is revised instead, and keeps its runs."""
        with self._keeper.lock.held():
            self._stamp = None
            known = self._about(revision, new.mode)
            if known and not known.runs:
                known = replace(known, edition=new.edition)
            incident = known or replace(new, id=self._free_id(new))
            for question, answer in new.answers:
                incident = incident.answered(question, answer)
            return self._write(incident.revised(revision))

    def _free_id(self, new: Incident) -> str:
        """An id comes from the origin time, which two exercises may share."""
        ids = (new.id, *(f"{new.id[:6]}{number}" for number in range(2, 100)))
        for name in ids:
            if not self.get((new.mode.is_real, name)) and not self._path((new.mode.is_real, name)).exists():
                return name
        raise InputError(f"There are too many incidents with the origin time of {new.id}.")

    def set_mode(self, key: Key, mode: Mode) -> Incident:
        """Only until its first bulletin is issued."""
        with self._keeper.lock.held():
            incident = self._unissued(key, "change its mode")
            moved = replace(incident, mode=mode)
            if moved.key != key and self.get(moved.key):
                raise InputError(f"There is already another incident {incident.id} in that mode.")
            moved = self._write(moved)
            if moved.key != key:
                self.discard(key)
            return moved

    def discard(self, key: Key) -> None:
        """Only until its first bulletin is issued."""
        with self._keeper.lock.held(), suppress(FileNotFoundError):
            path = self._path(self._unissued(key, "be discarded").key)
            try:
                path.unlink()
            except PermissionError as problem:
                raise InputError(f"{path} cannot be removed: {problem.strerror}.") from None
            self._stamp = None

    def _unissued(self, key: Key, action: str) -> Incident:
        self._stamp = None
        if not (incident := self.get(key)):
            raise InputError("This incident is no longer on record.")
        if incident.runs:
            raise InputError(f"{incident.runs[0].last.name} has been issued, so its incident cannot {action}.")
        return incident
