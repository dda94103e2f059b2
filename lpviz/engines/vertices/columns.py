"""Dantzig's column geometry: each variable as a point, and a solution as their centre of mass."""

from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.solve import solve
from lpviz.engines.vertices.reduction import equations
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.certificates import summed_row
from lpviz.model.numbers import Vector, dot
from lpviz.model.problem import Problem


@dataclass(frozen=True)
class Columns:
    """Masses scale[v]·v sum to 1, and their centre lies above `requirement` at height z.

    `points[v]` is the column of v in the `rows` that are kept, then its cost, per unit of mass.
    """

    points: dict[str, Vector]
    scale: dict[str, Fraction]
    requirement: Vector
    rows: tuple[int, ...]


def column_geometry(form: StandardForm) -> Columns | None:
    """None unless some sum of the rows can be read as "the masses add up to 1"."""
    system = equations(form)
    y = _convexity_row(system)
    if y is None:
        return None
    total = dot(y, system.b)
    scale = [entry / total for entry in summed_row(system, y)]
    spent = max(i for i in range(system.m) if y[i])
    rows = tuple(i for i in range(system.m) if i != spent)
    points = {
        name: (*(system.A[i][j] / scale[j] for i in rows), system.c[j] / scale[j] + system.constant)
        for j, name in enumerate(system.names)
    }
    requirement = tuple(system.b[i] for i in rows)
    return Columns(points, dict(zip(system.names, scale, strict=True)), requirement, rows)


def _convexity_row(system: Problem) -> Vector | None:
    """Multipliers whose summed row has only positive entries, the right side included."""
    m = system.m
    positive = [i for i in range(m) if min(*system.A[i], system.b[i]) > 0]
    if positive:
        return unit_vector(min(positive, key=lambda i: len(set(system.A[i]))), m)
    if not m:
        return None
    columns = [*zip(*system.A, strict=True), system.b]
    costs = [sum(row) for row in system.A]
    ones = [1] * len(columns)
    search = Problem(costs, columns, ones, sense="min", relations=">=", bounds=(None, None))
    return solve(search).x
