from authoring.checks import source
from authoring.derive import work_out
from tests.building import quake, tex


def found(document):
    sheet = work_out(document)
    return list(source.check(sheet, sheet.bulletin))


def test_a_magnitude_left_beside_a_volcano_is_pointed_out_and_can_be_cleared():
    document = tex(earthquake=quake("7.7", depth="", sourceKind="volcano"))
    (finding,) = found(document)
    assert "a volcanic eruption, so no product gives this magnitude" in finding.message
    assert not found(document.set(finding.path, ""))


def test_typed_prose_that_speaks_of_an_earthquake_is_pointed_out_for_a_landslide_only():
    typed = {"evaluation": "This earthquake can cause a tsunami."}
    (finding,) = found(tex(earthquake=quake("", depth="", sourceKind="landslide"), **typed))
    assert finding.message == "“Evaluation” says “earthquake”, but the source is a landslide."
    assert not found(tex(**typed))
