"""Whether a student's model says the same as the intended one, and where it differs."""

from lpviz.engines.solve import point_beyond, settled
from lpviz.model.inequalities import Inequality, Source, as_inequalities, source_text
from lpviz.model.numbers import Vector, brief, joined, whole
from lpviz.model.problem import Problem
from lpviz.quiz.feedback import Feedback, right, wrong

_MAX_NODES = 1000


def cited(problem: Problem, source: Source) -> str:
    """A row or bound by its place and its text: 'row 1 (wood: 2x + y ≤ 5)'."""
    (kind, i), text = source, source_text(problem, source)
    if kind != "row":
        return f"the bound {text}"
    return f"row {i + 1} ({problem.labels[i] + ': ' if problem.labels[i] else ''}{text})"


def named(problem: Problem, point: Vector) -> str:
    return ", ".join(f"{name} = {brief(x)}" for name, x in zip(problem.names, point, strict=True))


def compare_models(ours: Problem, theirs: Problem, *, by_rows: bool = False) -> Feedback:
    """By their feasible points; or row by row, as must be done when there are no such points."""
    if set(theirs.names) != set(ours.names):
        return wrong(f"Use the variables {joined(ours.names)}; yours are {joined(theirs.names)}.")
    theirs = _reordered(theirs, ours.names)
    if theirs.integer != ours.integer:
        j = min(set(theirs.integer) ^ set(ours.integer))
        return wrong(f"{ours.names[j]} should {'' if j in ours.integer else 'not '}be integer.")
    if fault := _objective_fault(ours, theirs):
        return wrong(fault)
    by_rows = by_rows or settled(ours.replace(c=[0] * ours.n), _MAX_NODES).x is None
    if fault := _row_fault(ours, theirs) if by_rows else _region_fault(ours, theirs):
        return wrong(fault)
    same = "constraints" if by_rows else "feasible points"
    turned = "" if theirs.sense == ours.sense else ", negated for the other sense"
    return right(f"Your model has the same {same} and the same objective{turned}.")


def _reordered(problem: Problem, names: tuple[str, ...]) -> Problem:
    order = [problem.names.index(name) for name in names]
    return problem.replace(
        c=[problem.c[j] for j in order],
        A=[[row[j] for j in order] for row in problem.A],
        bounds=[problem.bounds[j] for j in order],
        integer=[names[k] for k, j in enumerate(order) if j in problem.integer],
        names=names,
    )


def _objective_fault(ours: Problem, theirs: Problem) -> str:
    sign = 1 if theirs.sense == ours.sense else -1
    for name, mine, yours in zip(ours.names, ours.c, theirs.c, strict=True):
        if mine != sign * yours and sign < 0:
            return f"The objective should be {ours.sense}imised."
        if mine != sign * yours:
            return f"Check the objective: {name} should not count {brief(yours)} a unit."
    if ours.constant != sign * theirs.constant:
        return f"Check the objective: its constant term should not be {brief(theirs.constant)}."
    return ""


def _rows(problem: Problem) -> dict[tuple[int, ...], Inequality]:
    """Scaling makes no difference to a key, nor whether a sign is a bound or a row."""
    return {whole((*row.a, row.b)): row for row in as_inequalities(problem)}


def _row_fault(ours: Problem, theirs: Problem) -> str:
    wanted, given = _rows(ours), _rows(theirs)
    for key, row in given.items():
        opposite, place = tuple(-k for k in key), f"In your model, {cited(theirs, row.source)}"
        if key not in wanted and opposite not in wanted:
            is_free = row.source[0] != "row" and ours.bounds[row.source[1]] == (None, None)
            return f"{place} should not be there{'' if is_free else ', or has a wrong number'}."
        if key not in wanted or (opposite in wanted and opposite not in given):
            return f"{place} has the right numbers but the wrong relation."
    for kind, k in (row.source for key, row in wanted.items() if key not in given):
        lacking = "a row" if kind == "row" else f"a bound on {ours.names[k]}"
        return f"What you have is right, but {lacking} is missing."
    return ""


def _region_fault(ours: Problem, theirs: Problem) -> str:
    if found := _point_outside(theirs, ours):
        rule = source_text(ours, found[1])
        return f"Your model allows {named(ours, found[0])}, which breaks {rule}."
    if found := _point_outside(ours, theirs):
        rule = cited(theirs, found[1])
        return f"{named(ours, found[0])} should be allowed, but it breaks {rule} in your model."
    return ""


def _point_outside(inner: Problem, outer: Problem) -> tuple[Vector, Source] | None:
    """A point that is feasible for `inner`, and what it breaks in `outer`."""
    shared = _rows(inner)
    for a, b, source, _ in (row for key, row in _rows(outer).items() if key not in shared):
        if x := point_beyond(inner, a, b, _MAX_NODES):
            return x, source
    return None
