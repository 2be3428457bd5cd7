"""The work around a bulletin: the office, its events, issuing, and the record."""
