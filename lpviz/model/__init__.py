"""Exact numbers, problems, results and their certificates."""
