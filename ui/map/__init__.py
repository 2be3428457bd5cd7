"""The map, drawn by Qt. Nothing here is imported until a map is first shown."""
