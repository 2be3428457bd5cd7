"""The window. Everything here is private, and holds no rules about bulletins."""
