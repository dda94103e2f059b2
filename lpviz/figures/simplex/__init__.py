"""Figures of dictionaries and of runs of pivots."""
