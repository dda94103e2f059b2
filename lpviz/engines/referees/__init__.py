"""A student's own algorithm as a run: a referee for each kind of move."""
