"""Rehearsing a whole event against the clock, in a folder of its own, with a scored review."""
