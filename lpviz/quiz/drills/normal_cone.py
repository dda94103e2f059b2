"""Testing a vertex in the plane by its normal cone. Just two inequalities are tight there."""

from itertools import combinations
from random import Random

from lpviz.engines.cones.local import tight_at
from lpviz.model.inequalities import as_inequalities, source_name
from lpviz.model.numbers import Vector, brief, brief_point, dot, show_point, vector, whole
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_point, as_points
from lpviz.quiz.dictionaries import said_verdict
from lpviz.quiz.drills.slackness import Claim
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip

_NORMALS = (-2, 1), (-1, 1), (-1, 2), (1, 3), (1, 2), (1, 1), (2, 1), (3, 1), (2, -1), (1, -2)


def _edge(p: Vector, q: Vector) -> Vector:
    """The direction along p's line that does not break q."""
    along = (-p[1], p[0])
    return along if dot(along, q) < 0 else (p[1], -p[0])


def make(random: Random) -> Claim:
    while True:
        A = random.sample(_NORMALS, 3)
        x = random.randint(0, 5), random.randint(1, 5)
        loose = random.sample(range(3), 1 if x[0] else 2)
        b = [
            p * x[0] + q * x[1] + random.randint(1, 4) * (i in loose) for i, (p, q) in enumerate(A)
        ]
        tight = [a for i, a in enumerate(A) if i not in loose] + [(-1, 0)] * (not x[0])
        y = random.sample((-1, 1, 2, 3), 2)
        c = [y[0] * p + y[1] * q for p, q in zip(*tight, strict=True)]
        if all(p[0] * q[1] != p[1] * q[0] for p, q in combinations(A, 2)):
            return Claim(Problem(c, A, b, sense="max"), vector(x, "x"))


def task(claim: Claim) -> str:
    return (
        f"Test the vertex {show_point(claim.x)}. List the tight outward normals, such "
        'as `((1, 2), (0, -1))`; the weights that make c of them; and then `"optimal"`, or a '
        f"direction that stays feasible and improves.\n{claim.problem!r}"
    )


def direction_fault(d: Vector, problem: Problem, x: Vector) -> str:
    """Why d is no way up from x, or nothing."""
    for row in tight_at(problem, x):
        if dot(row.a, d) > 0:
            name = source_name(problem, row.source)
            return f"Any step along {brief_point(d)} breaks {name}, which is tight."
    if (gain := dot(problem.c, d)) <= 0:
        return f"{brief_point(d)} stays feasible, but c·d is {brief(gain)}, which is no gain."
    return ""


def _check_normals(given: list[Vector], problem: Problem, x: Vector) -> None:
    tight = {whole(row.a) for row in tight_at(problem, x)}
    for a in given:
        if whole(a) in tight:
            continue
        why = "is not at right angles to a line through the point"
        if whole([-entry for entry in a]) in tight:
            why = "points into the region. Write the inequality with ≤ first"
        elif any(whole(a) == whole(row.a) for row in as_inequalities(problem)):
            why = "belongs to an inequality that has slack at the point"
        raise Slip(f"{brief_point(a)} {why}.", problem)
    if len(given) != len(tight) or set(map(whole, given)) != tight:
        raise Slip("Give one normal for each tight inequality. The bounds count too.", problem)


def sheet(claim: Claim) -> Sheet:
    problem, x = claim
    model = tuple(typed(row.a) for row in tight_at(problem, x))
    normals = as_points((yield Ask("the tight outward normals", model)), problem.names, "")
    _check_normals(normals, problem, x)
    p, q = normals
    edges = _edge(q, p), _edge(p, q)  # each leaves one line, and follows the other
    y = tuple(dot(problem.c, d) / dot(a, d) for a, d in zip(normals, edges, strict=True))
    weights = as_point((yield Ask("a weight for each normal", typed(y))), ["y1", "y2"])
    if weights != y:
        made = brief_point(dot(weights, axis) for axis in zip(p, q, strict=True))
        raise Slip(f"These weights make {made}, which is not c. A weight may be negative here.")
    ways_up = [whole(d) for d in edges if dot(problem.c, d) > 0]
    entry = yield Ask('"optimal", or a direction that improves', next(iter(ways_up), "optimal"))
    if word := said_verdict(entry):
        if ways_up or word != "optimal":
            raise Slip("c is in the normal cone exactly when no weight is negative.")
        return "No weight is negative, so c is in the normal cone."
    if fault := direction_fault(as_point(entry, problem.names), problem, x):
        raise Slip(fault, problem)
    return "That direction is in the tangent cone and improves, so the vertex is not optimal."
