"""Whether a draft makes sense, as a colleague reading over the shoulder would ask. It needs the reference tables."""
