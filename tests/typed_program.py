"""A user's program, with each form of argument that lpviz takes. It is checked, not run."""

from fractions import Fraction
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

import lpviz as lv

Vector = tuple[Fraction, ...]


def hill(x: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
    return -float(x @ x), -2 * x


def program(lp: lv.Problem, f: lv.PiecewiseLinear) -> None:
    point, matrix = np.zeros(2), np.eye(2)
    lv.branch_and_bound(lp, lambda nodes: nodes[0], max, 1e4, gap="1/20", seed=np.int64(1))
    lv.gomory(lp, np.int64(5), source=lambda values: min(values))
    lv.chvatal_gomory(lp, ["1/2", 0.5, Fraction(1)])
    lv.subgradient(f, 0, "polyak", project=(0, None)).result.verify()
    lv.subgradient(hill, point, lambda t: 1 / t, project=[(0, 1), (None, 2)])[0].bound("1/2")
    lv.subgradient(lv.lagrangian(lp, {"wood", 1}), [0, 0], np.float32(1), project=matrix)
    lv.lagrangian(lp, 0).at(Fraction(1, 2))
    lv.dantzig_wolfe(lp, np.array([0]), blocks=[["x1"], range(1, 2), 2])
    lv.cutting_stock(5.6, point, (1, "2"))
    lv.reoptimise(lp, row=([1, 2], "<=", 3), column=(1, point, "y"), b=point)
    lv.value_function(lp, b=(1, 0))("1/2")
    lv.ellipsoid(lv.sets.Disc((0, 0), 1), radius=3, objective=[1, 0])
    lv.ellipsoid(lambda x: x if x @ x > 1 else None, centre=point, radius="3")
    lv.Cone(matrix).membership((1, "1/2"))
    lv.row_reduce(lp, {"x1", "x2"})
    lv.bases(lp).neighbours([0, "x2"])
    arcs = [("s", "t", 2, 1.5), ("s", 1, None, "1/2")]
    assert_type(lv.min_cost_flow(arcs, {"s": 3, 1: -3}).problem, lv.Problem)
    lv.max_flow(matrix, 0, np.int64(1))
    lv.max_matching({"a": [1, 2], "b": {1}})
    lv.min_cost_matching([[4, None], [3, "1/2"]])
    lv.min_cost_matching({"a": {"x": 1.5}})
    lv.total_unimodularity(lv.Graph({(1, 2), (2, 3)}, nodes=range(4)))
    lv.complexity.check_matching(matrix, {0: 1})
    lv.complexity.sat_problem([{1, -2}, np.array([2])])
    lv.complexity.rewrite([("ba", "ab")], "baba")
    lv.complexity.size([[1, 2], "3/4"])
    conversion = lv.convert(lp).result
    assert_type(conversion.back(point), Vector)
    assert_type(conversion.back(lv.solve(lp)), lv.Result)

    lv.walk_to_vertex(lp, None)  # type: ignore[arg-type]
    lv.lagrangian(lp, 0.5)  # type: ignore[arg-type]
    lv.subgradient(lp, 0, 1)  # type: ignore[arg-type]
    lv.max_matching(lp)  # type: ignore[arg-type]


def problems() -> None:
    """Strict mypy reports an `ignore` that silences nothing."""
    lp = lv.Problem([1, "1/2"], np.eye(2), (Fraction(1), 2.5), sense="max", integer=[0])
    lv.Problem(
        np.ones(2), [[1, 2]], [3], sense="min", bounds=[(0, None), (-1, "3/2")], integer=True
    )
    assert_type(lv.solve(lp), lv.Result)
    assert_type(lv.simplex(lp, basis=["x1", 3]).result.objective, Fraction | None)
    assert_type(lv.models.game([[1, -1], [-1, 1]]), lv.Problem)
    assert_type(lv.examples.R.value((1, 2)), Fraction)
    lv.sets.Disc((0, 0), np.float32(2))
    lv.slove(lp)  # type: ignore[attr-defined]
    lv.solve("max x")  # type: ignore[arg-type]
    lv.Problem(3, [[1]], [1], sense="max")  # type: ignore[arg-type]
    lv.Problem([1], [1], [1], sense="max")  # type: ignore[list-item]
    lp.with_row([1, 1], "<=", [2])  # type: ignore[arg-type]
    print(lv.models.ZERO)  # type: ignore[attr-defined]
    print(lv.examples.Q)  # type: ignore[attr-defined]
