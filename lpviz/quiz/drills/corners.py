"""A problem in the plane, solved by listing its corners."""

from collections.abc import Collection
from itertools import accumulate
from random import Random

from lpviz.engines.vertices.outline import polyhedron
from lpviz.model.inequalities import Source, as_inequalities
from lpviz.model.numbers import Vector, brief, brief_point, dot, show
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_number, as_point
from lpviz.quiz.kinds import breach
from lpviz.quiz.models import cited
from lpviz.quiz.sheets import Ask, Sheet, Slip

_NORMALS = ((1, 0), (3, 1), (2, 1), (1, 1), (1, 2), (1, 3), (0, 1))  # anticlockwise
_FARTHEST = 1000  # of a point that is worth drawing


def make(random: Random) -> Problem:
    """Three edges of whole lengths lead from the first axis to the second."""
    normals = [_NORMALS[k] for k in sorted(random.sample(range(len(_NORMALS)), 3))]
    edges = [(-q * (k := random.randint(1, 3)), p * k) for p, q in normals]
    xs = accumulate((dx for dx, _ in edges), initial=-sum(dx for dx, _ in edges))
    ys = accumulate((dy for _, dy in edges), initial=0)
    b = [p * x + q * y for (p, q), x, y in zip(normals, xs, ys, strict=False)]
    return Problem(random.sample(range(2, 8), 2), normals, b, sense="max", names=["x", "y"])


def task(problem: Problem) -> str:
    return (
        "Sketch the region. List its corners in any order, each such as `(1, 2)`, "
        f"and last the best value of the objective.\n{problem!r}"
    )


def entry_of(x: Vector) -> tuple[int | str, ...]:
    return tuple(show(entry) if entry % 1 else int(entry) for entry in x)


def with_point(problem: Problem, x: Vector) -> object:
    """The region with the student's point, and what each row says of it."""
    from lpviz.figures.still import view_of

    if max(map(abs, x)) > _FARTHEST:
        return None
    return view_of(problem, {"view": "point", "at": x}).figure()


def _lines_through(problem: Problem, x: Vector) -> list[Source]:
    return [row.source for row in as_inequalities(problem) if dot(row.a, x) == row.b]


def why_no_corner(problem: Problem, x: Vector) -> str:
    """For a point of the plane that is not a vertex."""
    tight = _lines_through(problem, x)
    if fault := breach(problem, x):
        return fault + " Lines cross there, but outside the region." * (len(tight) > 1)
    place = f"only on the line of {cited(problem, tight[0])}" if tight else "on no line"
    return f"{brief_point(x)} is feasible, but lies {place}. A corner is where two lines cross."


def best_value(problem: Problem, points: Collection[Vector]) -> Sheet:
    """The last step of a search through `points`, some of which may be infeasible."""
    values = {x: problem.value(x) for x in points if not problem.violations(x)}
    best = (max if problem.sense == "max" else min)(values, key=values.__getitem__)
    value = as_number((yield Ask("the best value of the objective", *entry_of((values[best],)))))
    if value == values[best]:
        return f"The optimum is {brief(value)}, at {brief_point(best)}."
    for x in (x for x in points if problem.value(x) == value):
        fault = f"another does better when you {problem.sense}imise"
        fault = fault if x in values else "that point is not feasible"
        raise Slip(f"That is the value at {brief_point(x)}, but {fault}.")
    raise Slip(f"None of your points has the value {brief(value)}. Put each into the objective.")


def sheet(problem: Problem) -> Sheet:
    corners = polyhedron(problem).vertices
    missing = list(corners)
    while missing:
        entry = yield Ask("a corner that is not yet in your list", entry_of(missing[0]))
        if isinstance(entry, int | float):
            raise Slip("A corner is still missing. Follow the boundary all the way round.")
        if (x := as_point(entry, problem.names)) in missing:
            missing.remove(x)
        elif x in corners:
            raise Slip(f"{brief_point(x)} is in your list already.")
        else:
            is_swapped = x[::-1] in missing and len(_lines_through(problem, x)) < 2
            order = f" Did you put {problem.names[0]} first?" * is_swapped
            raise Slip(why_no_corner(problem, x) + order, with_point(problem, x))
    return (yield from best_value(problem, corners))
