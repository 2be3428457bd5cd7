"""pyIEM follows every zone of a whole incident, from its first alert to its cancellation."""

from pyiem.nws.products.vtec import VTECProduct
from pyiem.nws.ugc import UGCProvider

from tests.incidents import KAMCHATKA, Duty, kamchatka


def test_pyiem_accepts_the_vtec_of_kamchatka(home, clock):
    duty = Duty(home, clock, KAMCHATKA)
    kamchatka(duty)
    in_effect, seen = {}, set()
    for run in duty.incident.runs:
        for bulletin, sheet in zip(run.bulletins, run.sheets, strict=True):
            if not sheet.bulletin.product.has_vtec:
                continue
            text = duty.issuer.record.products(bulletin)["text"].decode()
            theirs = VTECProduct(f"000 \n{text}", utcnow=bulletin.issued, ugc_provider=UGCProvider(legacy_dict={}))
            assert (theirs.warnings, theirs.valid) == ([], bulletin.issued)
            for zone, line in ((str(z), line) for s in theirs.segments for line in s.vtec for z in s.ugcs):
                alert = (line.office4, line.significance, line.etn)
                seen.add(line.action)
                if line.action in ("NEW", "EXA"):
                    assert zone not in in_effect
                    assert (line.action == "EXA") <= (alert in in_effect.values())
                    in_effect[zone] = alert
                else:
                    assert in_effect[zone] == alert
                    if line.action != "CON":
                        del in_effect[zone]
    assert (in_effect, seen) == ({}, {"NEW", "CON", "EXA", "UPG", "CAN"})
