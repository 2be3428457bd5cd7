"""The fixed values of CAP's Australian profile."""

PROFILE = "urn:oasis:names:tc:emergency:cap:1.2:profile:CAP-AU:1.0"
#: The list that event codes come from, and a cyclone's entry in it.
EVENT_LIST = "https://govshare.gov.au/xmlui/handle/10772/6495"
EVENT, EVENT_CODE = "Tropical Cyclone", "tropCyclone"
