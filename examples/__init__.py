"""Drafts that the start page offers. All are exercises, and every event in them is invented."""
