"""A problem as Ax = b, x ≥ 0, in the variables that its dictionaries use."""

from lpviz.engines.simplex.form import StandardForm
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.numbers import ZERO
from lpviz.model.problem import Problem


def equations(form: StandardForm) -> Problem:
    """
    >>> equations(StandardForm(Problem([3, 2], [[1, 1]], [4], sense="max")))
    max 3x1 + 2x2
        x1 + x2 + x3 = 4
        x1, x2, x3 >= 0
    """
    problem = form.problem
    rows = [
        (a, b, *logical) for a, b, logical in zip(problem.A, problem.b, form.logicals, strict=True)
    ]
    for j, name in form.ceilings.items():
        rows.append((unit_vector(j, problem.n), problem.bounds[j][1] or ZERO, name, 1))
    slacks = [name for _, _, name, _ in rows if name not in form.artificials]
    return Problem(
        [*form.in_columns(problem.c), *[0] * len(slacks)],
        [[*form.in_columns(a), *(sign * (s == own) for s in slacks)] for a, _, own, sign in rows],
        [b - form.at_offsets(a) for a, b, _, _ in rows],
        sense=problem.sense,
        relations="=",
        names=[*(column.name for column in form.columns), *slacks],
        constant=problem.constant + form.at_offsets(problem.c),
    )
