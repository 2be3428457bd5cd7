"""Run an incident as the person on duty does, without a window."""

from datetime import UTC, datetime, timedelta

from authoring.codes.alert import Mode
from authoring.codes.position import Position
from authoring.events.entries import admitted
from authoring.events.incident import Incident, Revision
from authoring.events.next_drafts import next_draft
from authoring.events.standings import standing_named, standings
from authoring.geo.earthquake import Earthquake
from authoring.readers.readings_table import read_readings
from tests.issuing import STATION, Desk

KAMCHATKA = Earthquake(8.0, Position(52.5, 160.2), 19, datetime(2025, 7, 29, 23, 24, 52, tzinfo=UTC))
TOHOKU = Earthquake(9.0, Position(38.3, 142.4), 29, datetime(2011, 3, 11, 5, 46, tzinfo=UTC))
ALASKA, HAWAII, PACIFIC = "pacific-coast", "hawaii", "pacific"


def unexpected(findings):
    """These runs leave out the routine messages between their stages, so they may rightly be called late."""
    return [(finding.code, finding.message) for finding in findings if finding.code != "issued-late"]


class Duty(Desk):
    def __init__(self, home, clock, source, edition="current"):
        super().__init__(home, clock)
        self.source, self.incidents = source, self.issuer.incidents
        self.at(minutes=8)
        self.key = self.incidents.begin(Incident("t0p1q4", Mode.EXERCISE, edition), Revision(clock(), source)).key
        #: Each bulletin's findings at its review, and its products.
        self.findings, self.products = [], []

    @property
    def incident(self):
        return self.incidents.get(self.key)

    def at(self, **since_origin):
        self.clock.now = self.source.origin.replace(second=0) + timedelta(**since_origin)
        return self

    def revise(self, source):
        self.incidents.change(self.key, lambda incident: incident.revised(Revision(self.clock(), source)))

    def add(self, table):
        read = read_readings(table, self.source.origin, now=self.clock()).readings
        readings, remarks = admitted(read, self.incident, STATION.tables, self.clock())
        self.incidents.change(self.key, lambda incident: incident.with_readings(readings, self.clock()))
        return remarks

    def measure(self, **metres):
        """At this minute."""
        self.add(
            "\n".join(f"{name.replace('_', ' ')}, {m} m, {self.clock():%Y-%m-%d %H:%MZ}" for name, m in metres.items())
        )

    def standing(self, area):
        return standing_named(area, self.incident, STATION, self.clock())

    def board(self):
        return [each for each in standings(self.incident, STATION, self.clock()) if each.is_wanted]

    def due(self, area):
        return [(change.action, change.where) for change in self.standing(area).due.changes]

    def decide(self, area, change, *, accepted):
        decisions = change.decisions(area, self.standing(area).number, accepted=accepted)
        self.incidents.change(self.key, lambda incident: incident.decided(decisions))

    def draft(self, area, changes=None):
        standing = self.standing(area)
        chosen = standing.accepted if changes is None else changes
        return next_draft(self.incident, standing, chosen, STATION, self.clock())

    def send(self, area, *, lowering=False):
        """Returns its text."""
        document = self.draft(area, self.standing(area).due.changes if lowering else None)
        self.findings += unexpected(self.issuer.review(document).findings)
        self.products.append(self.issue(document))
        return self.products[-1]["text"]


def kamchatka(duty):
    """The Pacific, Hawaii and Alaska from the first bulletins to the last."""
    from dataclasses import replace

    from authoring.events.follow_ups import cancelled

    def send_all(**options):
        for area in (PACIFIC, ALASKA, HAWAII):
            duty.send(area, **options)

    send_all()
    duty.at(minutes=35).revise(replace(KAMCHATKA, magnitude=8.8))
    send_all()
    duty.at(hours=2, minutes=30).measure(Shemya=1.2, Adak=0.5)
    duty.at(hours=3, minutes=30)
    send_all()
    duty.at(hours=7).measure(Shemya=0.6, Adak=0.2, Kahului=1.7, Hilo=1.5)
    send_all(lowering=True)
    duty.at(hours=11).measure(Shemya=0.2, Kahului=0.6, Hilo=0.5, Honolulu=0.2, Nawiliwili=0.5, Crescent_City=0.9)
    send_all(lowering=True)
    duty.at(hours=20)
    for area in (PACIFIC, ALASKA, HAWAII):
        duty.products.append(duty.issue(cancelled(STATION.work_out(duty.draft(area, ())))))
