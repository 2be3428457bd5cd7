"""Jinja layouts and the wording file. This package holds data only."""
