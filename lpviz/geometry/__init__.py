"""Exact shapes: regions, polyhedra, hulls and convex sets."""
