"""The tools of the lecture on complexity, offered as `lv.complexity`."""

from lpviz.engines.complexity.checkers import (
    check_clique,
    check_farkas,
    check_hall_set,
    check_matching,
    check_point,
)
from lpviz.engines.complexity.reductions import clique_problem, sat_problem
from lpviz.engines.complexity.rewriting import rewrite
from lpviz.engines.complexity.sizes import cramer, growth, size

__all__ = [
    "check_clique",
    "check_farkas",
    "check_hall_set",
    "check_matching",
    "check_point",
    "clique_problem",
    "cramer",
    "growth",
    "rewrite",
    "sat_problem",
    "size",
]
