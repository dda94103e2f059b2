"""Graphs, matchings and flows."""
