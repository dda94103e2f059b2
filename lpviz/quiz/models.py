"""Whether a student's model says the same as the intended one, and where it differs."""

from lpviz.engines.solve import solve
from lpviz.model.inequalities import inequalities
from lpviz.model.numbers import Vector, brief, dot, joined
from lpviz.model.problem import Problem
from lpviz.quiz.feedback import Feedback, right, wrong


def compare_models(ours: Problem, theirs: Problem) -> Feedback:
    if set(theirs.names) != set(ours.names):
        return wrong(f"Use the variables {joined(ours.names)}; yours are {joined(theirs.names)}.")
    theirs = _reordered(theirs, ours.names)
    if theirs.integer != ours.integer:
        j = min(set(theirs.integer) ^ set(ours.integer))
        return wrong(f"{ours.names[j]} should {'' if j in ours.integer else 'not '}be integer.")
    sign = 1 if theirs.sense == ours.sense else -1
    if sign < 0 and theirs.c == ours.c and any(ours.c):
        return wrong(f"The objective should be {ours.sense}imised.")
    for name, mine, yours in zip(ours.names, ours.c, theirs.c, strict=True):
        if mine != sign * yours:
            return wrong(f"Check the objective: {name} should not count {brief(yours)} a unit.")
    if point := _point_outside(theirs, ours):
        broken = joined(ours.violations(point)[:1])
        return wrong(
            f"Your model allows {_named(ours, point)}, which breaks {broken} in the intended one."
        )
    if point := _point_outside(ours, theirs):
        broken = joined(theirs.violations(point)[:1])
        return wrong(
            f"{_named(ours, point)} should be allowed, but it breaks {broken} in your model."
        )
    return right("Your model has the same feasible points and the same objective.")


def _named(problem: Problem, point: Vector) -> str:
    return ", ".join(f"{name} = {brief(x)}" for name, x in zip(problem.names, point, strict=True))


def _reordered(problem: Problem, names: tuple[str, ...]) -> Problem:
    order = [problem.names.index(name) for name in names]
    return problem.replace(
        c=[problem.c[j] for j in order],
        A=[[row[j] for j in order] for row in problem.A],
        bounds=[problem.bounds[j] for j in order],
        integer=[k for k, j in enumerate(order) if j in problem.integer],
        names=names,
    )


def _point_outside(inner: Problem, outer: Problem) -> Vector | None:
    """A point that is feasible for `inner` and not for `outer`."""
    for a, b, _ in inequalities(outer):
        furthest = solve(inner.replace(c=a, sense="max", constant=0))
        if furthest.x is None:
            return None
        if furthest.ray is not None:
            steps = max((b - dot(a, furthest.x)) // dot(a, furthest.ray) + 1, 0)
            return tuple(x + steps * d for x, d in zip(furthest.x, furthest.ray, strict=True))
        if dot(a, furthest.x) > b:
            return furthest.x
    return None
