"""Columns made on demand: Dantzig–Wolfe decomposition and cutting stock."""
