"""The course's named problems."""

from lpviz.examples.classic import P, R, T, beale, klee_minty

__all__ = ["P", "R", "T", "beale", "klee_minty"]
