from tests.building import example


def test_a_typed_arrival_is_checked_against_the_travel_time_once_typing_pauses(driver, qtbot):
    document = example("Aleutian")
    arrival = document.top.each("site")[0].at("predictedArrivalTime")
    late = arrival.instant().replace(hour=arrival.instant().hour + 2)
    driver.window.show()
    driver.window.edit(document.set(arrival.path, late.isoformat()))
    session = driver.window.editor.session
    assert not session.findings
    qtbot.waitUntil(lambda: bool(session.findings), timeout=60_000)
    assert [(finding.code, finding.path) for finding in session.findings] == [("arrival-unlikely", arrival.path)]
