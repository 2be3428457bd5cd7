"""The small coded forms inside a bulletin. Each module parses and formats one of them."""
