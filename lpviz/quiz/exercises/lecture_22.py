"""Complexity."""

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import combinations, product
from math import cos, sin, tau
from numbers import Integral
from operator import and_, or_
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.shapes import Arrow, Point, Shape
from lpviz.engines.complexity.rewriting import rewrite
from lpviz.figures.networks.diagram import pixel_scene
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined, quoted
from lpviz.quiz import kinds
from lpviz.quiz.answers import plain
from lpviz.quiz.drills import rewriting
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked

EXERCISES["22-bits"] = kinds.number(
    (13, "One for the sign, 7 for 100 = 1100100 and 5 for 17 = 10001."),
    (12, "That counts the numerator and the denominator. Add one bit for the sign."),
    (5, "Count binary digits, not decimal ones."),
    (6, "Count binary digits, not decimal ones."),
    hint="Write 100 and 17 in binary, and count all that it takes to write the fraction.",
)


EXERCISES["22-clique-rows"] = kinds.number(
    (15, "There are 45 pairs, and 30 are joined."),
    (30, "The rows belong to the pairs that are not joined, not to the edges."),
    (45, "That counts every pair of nodes. Pairs that are joined need no row."),
    (60, "Count each pair once: there are 10 · 9 / 2 of them."),
    hint="Count the pairs of nodes, and ask which of them get a row.",
)


EXERCISES["22-hardness"] = kinds.choice(
    ("d", "A fast method for timetabling would then be one for that problem, and so for all NP."),
    ("a", "That shows only that timetabling is no harder. Easy problems reduce to it too."),
    ("b", "One slow method says nothing about the others: simplex can be slow, yet LP is in P."),
    ("c", "There are n! assignments of n jobs, and lecture 18 finds the best in polynomial time."),
)

EXERCISES["22-run"] = Worked(
    rewriting.sheet, rewriting.Program("bc -> a; ab -> c; cc -> a", "aabbcb")
)


@exercise("22-parity")
def parity(answer: object) -> Feedback:
    rules = plain(answer, keep_text=True)
    for length in range(12):
        word, wanted = "|" * length, "odd" if length % 2 else "even"
        result = rewrite(rules, word, max_steps=200).result
        if result.status != "halted":
            return wrong(f"On {quoted(word)} the rules do not halt within 200 steps.")
        if result.word != wanted:
            return wrong(f"On {quoted(word)} the output is {quoted(result.word)}, not {wanted!r}.")
    return right("The rules give the right word for every input of up to 11 strokes.")


EXERCISES["22-certificate"] = kinds.certificate(
    parse("max x + y; x + 4y <= 9; 3x + y <= 5; x + y >= 4; x, y >= 0")
)


Edges = Sequence[tuple[int, int]]
_COLOURS = 1, 2, 3


def _graphs(random: Random) -> Iterator[Case]:
    yield from ((1, []), (2, [(0, 1)]), (2, [(1, 0)]), (3, [(0, 1)]))
    yield from ((n, list(combinations(range(n), 2))) for n in (3, 4))
    yield 5, [(v, (v + 1) % 5) for v in range(5)]
    for size in (4, 6, 8):
        yield 5, sorted(random.sample(list(combinations(range(5), 2)), size))


@cache
def _truth_table(variables: int) -> dict[int, int]:
    """Bit r of a literal's number is its value in choice r, whose bit j - 1 is variable j."""
    table = {}
    for j in range(variables):
        period = "1" * 2**j + "0" * 2**j
        table[j + 1] = int(period * 2 ** (variables - j - 1), 2)
        table[-j - 1] = table[j + 1] ^ (2**2**variables - 1)
    return table


def _clauses(returned: Any, n: int) -> list[list[int]]:
    lists = list, tuple, set
    if not isinstance(returned, lists) or not all(isinstance(clause, lists) for clause in returned):
        raise LpvizError("it must be a list of clauses, each a list of numbers")
    for literal in (literal for clause in returned for literal in clause):
        if not isinstance(literal, Integral) or not 0 < abs(int(literal)) <= 3 * n:
            raise LpvizError(
                f"a clause holds {quoted(literal)}, but the variables are 1 to {3 * n}"
            )
    return [[*map(int, clause)] for clause in returned]


def _graph_picture(_: Any, n: int, edges: Edges) -> Figure:
    spots = [(110 + 70 * sin(tau * v / n), 90 + 70 * cos(tau * v / n)) for v in range(n)]
    shapes: list[Shape] = [Arrow(spots[v], spots[w], head=False, role="edge") for v, w in edges]
    shapes += [Point(at, str(v), 14, role="node") for v, at in enumerate(spots)]
    return Figure([pixel_scene(shapes, (220, 180), [])], "The graph.")


@exercise("22-colouring", runs(_graphs, "So colouring reduces to satisfiability.", _graph_picture))
def colouring(returned: Any, n: int, edges: Edges) -> str:
    clauses, table = _clauses(returned, n), _truth_table(3 * n)
    rows = (reduce(or_, (table[literal] for literal in clause), 0) for clause in clauses)
    allowed = reduce(and_, rows, table[1] | table[-1])
    for v in range(n):
        if reduce(and_, (table[-3 * v - k] for k in _COLOURS), allowed):
            return f"Your clauses can all hold while node {v} has no colour."
    for (v, w), k in product(edges, _COLOURS):
        if allowed & table[3 * v + k] & table[3 * w + k]:
            return f"Your clauses can all hold while the neighbours {v} and {w} have colour {k}."
    for colours in product(_COLOURS, repeat=n):
        true = {3 * v + k for v, k in enumerate(colours)}
        is_allowed = allowed >> sum(2 ** (j - 1) for j in true) & 1
        if not is_allowed and all(colours[v] != colours[w] for v, w in edges):
            broken = next(c for c in clauses if all((abs(j) in true) != (j > 0) for j in c))
            given = joined(map(str, colours))
            return f"Colouring the nodes {given} is allowed, but breaks your clause {broken}."
    return ""


# For older copies of the lecture.

EXERCISES["22-direction"] = kinds.choice(
    ("b", "A fast method for timetabling would then be one for clique, and so for all of NP."),
    ("a", "That shows only that timetabling is no harder than clique. Easy problems do so too."),
    ("c", "One slow method says nothing about the others: simplex can be slow, yet LP is in P."),
)
