"""How long a short message may be."""

import re

SMS_LIMIT = 160
WEA_LIMITS = (90, 360)


def sms_length(text: str) -> int:
    """In GSM-7 characters, of which these few count twice."""
    return len(text) + len(re.findall(r"[\^{}\\\[\]~|]", text))
