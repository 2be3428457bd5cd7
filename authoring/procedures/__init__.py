"""From an earthquake to a proposed bulletin: thresholds, coast, places and travel times.

Nothing is imported here, so that a caller pays only for the module that it uses.
"""
