"""The kinds of draft, and the fields in which each keeps what all of them have."""

from collections.abc import Mapping
from dataclasses import dataclass

from authoring.draft.tree import Content


@dataclass(frozen=True)
class Fields:
    """Names, as ``Cursor.at`` takes them."""

    issue_time: str
    number: str
    event_id: str
    #: The prose that opens with a test's mark; empty where the format has an element for that.
    marked: str
    #: What a new draft starts with.
    start: Mapping[str, Content]
    #: Overrides that hold the time of issue.
    of_one_moment: tuple[str, ...] = ()
    #: What belongs to one bulletin alone, and is not carried into the next.
    of_one_bulletin: tuple[str, ...] = ()
    #: Typed advice that a change of level would make false.
    advice: tuple[str, ...] = ()


FIELDS = {
    "tex": Fields(
        issue_time="bulletinIssueTime",
        number="bulletinNumber",
        event_id="TWCEventID",
        marked="",
        start={"WMOID": "WEPA41", "bulletinNumber": "1", "@type": "Mw", "segment": [{"@id": "1"}]},
        of_one_moment=("WMODateTimeGroup", "bulletinIssueTimeString"),
        of_one_bulletin=("amendment", "bulletinName", "messageUpdates", "lastMessage", "retracts", "receivedText"),
        advice=("evaluation", "recommendedActionsFull", "impactsFull", "nextActions"),
    ),
    "twml": Fields(
        issue_time="issuedDateTime/timePosition",
        number="number",
        event_id="eventID",
        marked="headline",
        start={"WMOHeader": "WEAK51 PAAQ", "number": "1"},
        of_one_bulletin=("lastBulletin",),
        advice=("headline", "description", "nextBulletin"),
    ),
    "cwml": Fields(
        issue_time="issuedDateTime/timePosition",
        number="adviceNum",
        event_id="eventID",
        marked="Evaluation/description",
        start={"adviceNum": "1", "edition": "current"},
        of_one_bulletin=("correction", "nextDateTime/timePosition", "priority", "headline"),
    ),
}
