"""Convex sets in the plane. Their boundaries need square roots, so they work in floats."""
