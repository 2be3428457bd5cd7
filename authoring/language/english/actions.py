"""What a typed precaution tells people to do about a cyclone."""

import re

from authoring.facts.cyclone import Action
from authoring.language.english.claims import Claim, claims_in, sentences

_SHELTER = re.compile(
    r"(?i)\b(?:(?:take|taking|seek|go (?:in)?to|move (?:in)?to|get (?:in)?to|(?:stay|remain|be) in) "
    r"(?:\w+ ){0,3}shelters?"
    r"|(?:^|(?<=should )|(?<=must )|(?<=to )|(?<=and )|(?<=be )|(?<=now )|(?<=please )|(?<=[,:] ))shelter(?:ing)?"
    r"|(?:stay|remain|keep|go|get|move) (?:\w+ly |back |now )?(?:inside|indoors|under cover|sheltered)|take cover)\b"
)
_NOT_YET = re.compile(
    r"(?i)\b(?:ready|prepared?|preparing|plan\w*|decide|know|identify|choose|where|may|might|could|will"
    r"|not|no|never|don't|if|when|once|before)\b"
)
_LATER = re.compile(r"(?i)\b(?:if|when|once|later|tomorrow|tonight|by \d|from \d|as soon as)")
_NOW = re.compile(r"(?i)\b(?:now|immediately|at once)\b")
_CLAUSE_END = re.compile(r"(?i)[;:]|,? (?:and|but|then) (?=(?:then )?(?:shelter|take|seek|stay|remain|go)\b)")
_FINISH = re.compile(
    r"(?i)\b(?:finish|complete|finali[sz]e)\w* (?:\w+ )?prepar|\b(?:ready|prepared?) to (?:take )?shelter"
)
_PREPARE = re.compile(r"(?i)\b(?:prepare|(?:start|begin|commence|continue|make) (?:\w+ )?prepar\w+)\b")


def _says_shelter(sentence: str) -> bool:
    if re.match(r"(?i)(?:if|when|once)\b", sentence) and not _NOW.search(sentence):
        return False
    for clause in map(str.strip, _CLAUSE_END.split(sentence)):
        if found := _SHELTER.search(clause):
            # "If you have not left, shelter now" is an order all the same.
            before = clause[: found.start()].rpartition(",")[2]
            after = clause[found.end() :].partition(",")[0]
            if not _NOT_YET.search(before) and (_NOW.search(after) or not _LATER.search(after)):
                return True
    return False


def actions_in(text: str) -> set[Action]:
    said = {
        Action.SHELTER: any(map(_says_shelter, sentences(text))),
        Action.EVACUATE: any(each.claim is Claim.EVACUATE for each in claims_in(text)),
        Action.FINISH: _FINISH.search(text),
        Action.PREPARE: _PREPARE.search(text),
    }
    return {action for action, is_said in said.items() if is_said}
