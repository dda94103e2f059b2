"""Cones, elimination, and proofs that a system has no solution."""
