from authoring.station import Station
from tools.measure_false_alarms import findings_of, real_bulletins

#: Every real bulletin that gets a finding, with the mistake that it holds.
MISTAKES = {
    "more/cap/2011_wcatwc_amukta.xml": ["arrivals-unlikely"],  # Its sites are those of an event a year later.
    "more/cap/2022-01-15_PAAQ-10_tonga.xml": ["assumed"],  # A volcano is given magnitude 1.
    "more/cap/2026_PHEB_mindanao_5.xml": ["area-incomplete"],  # Its list of countries has lost its beginning.
    "more/text/2015-04-02_WEPA42_uct.txt": ["not-understood", "assumed"],  # Its date line says "PM UCT".
    "more/text/2015-05-01_WEPA40_time_group.txt": ["time-group-mismatch"],  # Its heading is eight minutes out.
    "real/text/tests/2013-11-20_WEHW40.txt": ["time-group-mismatch", "purge-mismatch"],  # Both have another day.
}


def test_only_real_bulletins_with_a_true_mistake_get_a_finding(shared):
    station = Station()
    found = {
        name: [finding.code for finding in findings_of(document, station)]
        for name, document in real_bulletins(shared / "samples")
    }
    assert {name: codes for name, codes in found.items() if codes} == MISTAKES
    assert len(MISTAKES) <= 0.1 * len(found)
