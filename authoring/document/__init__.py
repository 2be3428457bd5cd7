"""The draft as typed, the facts that follow from it, and the file that it is saved in."""
