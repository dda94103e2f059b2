"""Vertices and bases."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from lpviz.engines.vertices.bases import bases
from lpviz.engines.vertices.outline import polyhedron
from lpviz.engines.vertices.reduction import ReductionTrace, row_reduce
from lpviz.formats.text.parse import parse
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import Vector, brief, brief_point, dot, joined, vector, whole
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, as_point
from lpviz.quiz.drills import bases as every_basis
from lpviz.quiz.drills import walk
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.models import cited
from lpviz.quiz.sheets import Worked

_SMALL = "max x1 + x2; x1 + 2x2 <= 8; 3x1 + x2 <= 9; x1, x2 >= 0"


@exercise("03-name-the-basis")
def name_the_basis(answer: object) -> Feedback:
    names = sorted(as_members(answer, ["x1", "x2", "x3", "x4"], "basis basic"))
    if names == ["x2", "x4"]:
        return wrong("Those two are 0 at (3, 0), so they are the nonbasic variables.")
    if len(names) != 2:
        return wrong("There are two rows, so name two of x1, x2, x3 and x4.")
    if (x := bases(parse(_SMALL)).find(names).x) != vector((3, 0), "x"):
        return wrong(f"The basis of {joined(names)} has its point at {brief_point(x)}.")
    return right("x1 = 3 and x3 = 5 are the only variables that are not 0 there.")


@exercise("03-only-optimum", reads_point("c1 c2", "c"))
def only_optimum(c: Vector) -> Feedback:
    region = polyhedron(parse("max 0x1 + 0x2; 2x1 + 3x2 <= 18; 3x1 + 4x2 <= 25; x >= 0"))
    value = dot(c, corner := vector((3, 4), "x"))
    rival = max((v for v in region.vertices if v != corner), key=lambda v: dot(c, v))
    scores = joined(f"{brief_point(v)} is worth {brief(dot(c, v))}" for v in (corner, rival))
    if dot(c, rival) >= value:
        return wrong(f"With that objective {scores}. It must beat every other vertex outright.")
    return right(f"The nearest rival loses: {scores}.")


@exercise("03-extreme-ray", reads_point("x1 x2", "ray"))
def extreme_ray(way: Vector) -> Feedback:
    problem = parse("max x1 + x2; x1 - 2x2 <= 2; -3x1 + x2 <= 3; x1, x2 >= 0")
    if not any(way):
        return wrong("A ray needs a direction other than (0, 0).")
    if whole(way) in ((2, 1), (1, 3)):
        return right("The two extreme rays are (2, 1) and (1, 3), along the endless edges.")
    for source in (row.source for row in as_inequalities(problem) if dot(row.a, way) > 0):
        return wrong(f"Far enough along {brief_point(way)}, you break {cited(problem, source)}.")
    return wrong(f"{brief_point(way)} is a ray, but it lies between two others.")


EXERCISES["03-every-basis"] = Worked(
    every_basis.sheet,
    parse("max 4x1 + 2x2 + 5x3 + 3x4; x1 + x2 + 2x3 + x4 = 8; x1 - x2 + 2x3 + 2x4 = 4; x >= 0"),
)

EXERCISES["03-walk"] = Worked(
    walk.sheet,
    walk.Start(
        parse("max 3x1 + x2 + 2x3; x1 + x2 + x3 <= 7; x1 - x3 <= 1; x >= 0"), vector((2, 3, 2), "x")
    ),
)


def _systems(random: Random) -> Iterator[Case]:
    systems = [
        ([[2, 1, 1], [1, 3, 0]], [7, 6], [0, 1]),
        ([[0, 1, 2], [3, 1, 0]], [4, 7], [0, 1]),  # the first pivot is 0
        ([[1, 2, 1], [2, 4, 0]], [3, 5], [0, 1]),  # singular, with no solution
        ([[1, 2, 1], [2, 4, 0]], [3, 6], [0, 1]),  # singular, with many
        ([[1, 1, 1], [2, 1, 0]], [2, 6], [2, 0]),  # infeasible, and out of order
        ([[1, 1, 1], [2, 1, 0]], [2, 4], [0, 2]),  # degenerate
    ]
    for m, n in [(2, 4), (3, 5), (4, 6)] * 5:
        A = [[random.choice((-2, -1, 0, 0, 1, 1, 2, 3)) for _ in range(n)] for _ in range(m)]
        systems.append((A, [random.randint(-3, 9) for _ in A], random.sample(range(n), m)))
    return (([list(vector(a, "A")) for a in A], list(vector(b, "b")), B) for A, b, B in systems)


def _reduction(_: Any, A: Sequence[Vector], b: Vector, basis: list[int]) -> ReductionTrace:
    return row_reduce(Problem([0] * len(A[0]), A, b, sense="max", relations="="), basis)


@exercise("03-solve-a-basis", runs(_systems, "Singular choices among them.", _reduction))
def solve_a_basis(returned: Any, A: Sequence[Vector], b: Vector, basis: list[int]) -> str:
    if _reduction(None, A, b, basis).result.status == "singular":
        return "" if returned is None else "These columns are dependent, so they are no basis."
    if returned is None:
        return "These columns are independent, so they have a basic solution, feasible or not."
    x = as_point(returned, [f"x{j + 1}" for j in range(len(A[0]))])
    for j in (j for j, value in enumerate(x) if value and j not in basis):
        return f"Index {j} is not in the basis, so x[{j}] must be 0."
    for i in (i for i, a in enumerate(A) if dot(a, x) != b[i]):
        return f"A[{i}] times your x is {brief(dot(A[i], x))}, but b[{i}] is {brief(b[i])}."
    return ""


# For older copies of the lecture.


@exercise("03-basic-solution", reads_point("x1 x2"))
def basic_solution(point: Vector) -> Feedback:
    if point == vector((0, 9), "x"):
        return right("Row 1 then gives x3 = -10, so this basic solution is not feasible.")
    for names in (", ".join(basis.basic) for basis in bases(parse(_SMALL)) if basis.x == point):
        return wrong(f"That is the basic solution of ({names}). Set x1 = x4 = 0.")
    return wrong(f"At {brief_point(point)}, x1 and the slack x4 of row 2 are not both 0.")


EXERCISES["03-weights"] = kinds.weights(
    [(0, 0), (5, 0), (0, 4)],
    (2, 2),
    "None is negative, so (2, 2) lies in the triangle of these three vertices.",
    convex=True,
)

EXERCISES["03-count-vertices"] = kinds.number(
    (0, "The strip holds a line along (1, -1), so every point is the middle of a segment."),
    (2, "The two rows are parallel, so their lines never cross."),
    (4, "There would be four if x, y ≥ 0, but both variables are free."),
    hint="Sketch the region, and look for a point where two of its lines cross.",
)
