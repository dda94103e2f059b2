"""Every trace and result can be pickled and copied, unless it holds a user's own lambda."""

import copy
import pickle

import numpy as np
import pytest

import lpviz as lv

LP = lv.Problem([2, 3], [[-1, 2], [5, 1]], [4, 20], sense="max")
IP = LP.replace(integer=[0, 1])
EMPTY = LP.with_row([1, 1], ">=", 50)
HILL = lv.PiecewiseLinear([[1], [0], [-1]], [0, 2, 6])
ARCS = [("s", "a", 3, 1), ("a", "t", 2, 1), ("s", "t", 1, 5)]


def unit_disc(point):
    return point if point @ point > 1 else None


def pyramid(x):
    return -np.abs(x).sum(), -np.sign(x)


def halving(t):
    return 2.0**-t


TRACES = {
    "bounded_simplex": lambda: lv.bounded_simplex(LP.replace(bounds=(0, 3))),
    "branch_and_bound": lambda: lv.branch_and_bound(IP, cuts=1),
    "convert": lambda: lv.convert(EMPTY, "slack"),
    "cutting_stock": lambda: lv.cutting_stock(10, [3, 4], [5, 7]),
    "dantzig_wolfe": lambda: lv.dantzig_wolfe(LP, [0]),
    "dual_simplex": lambda: lv.dual_simplex(LP),
    "ellipsoid": lambda: lv.ellipsoid(LP, radius=10),
    "ellipsoid of a set": lambda: lv.ellipsoid(lv.sets.Disc((3, 3), 1), radius=10),
    "ellipsoid of an oracle": lambda: lv.ellipsoid(unit_disc, centre=(3, 3), radius=10),
    "fourier_motzkin": lambda: lv.fourier_motzkin(LP),
    "gomory": lambda: lv.gomory(IP),
    "infeasible_subsystem": lambda: lv.infeasible_subsystem(EMPTY),
    "max_flow": lambda: lv.max_flow([arc[:3] for arc in ARCS], "s", "t"),
    "max_matching": lambda: lv.max_matching({"a": [1, 2], "b": [1]}),
    "min_cost_flow": lambda: lv.min_cost_flow(ARCS, {"s": 3, "t": -3}),
    "min_cost_matching": lambda: lv.min_cost_matching([[4, 1], [3, 2]]),
    "reoptimise": lambda: lv.reoptimise(LP, row="x1 <= 1"),
    "rewrite": lambda: lv.complexity.rewrite("ba -> ab", "baba"),
    "row_reduce": lambda: lv.row_reduce(LP, ["x1", "x2"]),
    "simplex": lambda: lv.simplex(LP),
    "subgradient": lambda: lv.subgradient(HILL, [0], 1.5),
    "subgradient of a function": lambda: lv.subgradient(pyramid, [0.75, 0.75], halving),
    "subgradient of a lagrangian": lambda: lv.subgradient(lv.lagrangian(IP, [0]), [0], "polyak"),
    "two_phase": lambda: lv.two_phase(EMPTY),
    "walk_to_vertex": lambda: lv.walk_to_vertex(LP, (1, 1)),
}
OTHERS = {
    "bases": lambda: lv.bases(LP),
    "central_path": lambda: lv.central_path(LP),
    "chvatal_gomory": lambda: lv.chvatal_gomory(IP, ["1/2", 0]),
    "complementary_slackness": lambda: lv.complementary_slackness(LP, (0, 0)),
    "cramer": lambda: lv.complexity.cramer(LP),
    "formula": lambda: lv.sensitivity(LP).formula("a11"),
    "lagrangian": lambda: lv.lagrangian(IP, [0]),
    "membership": lambda: lv.tangent_cone(LP, (0, 0)).membership((1, 1)),
    "normal_fan": lambda: lv.normal_fan(LP),
    "polyhedron": lambda: lv.polyhedron(LP),
    "sensitivity": lambda: lv.sensitivity(LP),
    "total_unimodularity": lambda: lv.total_unimodularity(LP),
    "value_function": lambda: lv.value_function(LP, "b1"),
    "verdict": lambda: lv.complexity.check_point(LP, (0, 0)),
}


@pytest.fixture(params=["pickle", "deepcopy"])
def copied(request):
    if request.param == "deepcopy":
        return copy.deepcopy
    return lambda thing: pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("name", TRACES)
def test_a_copied_trace_is_shown_and_rerun_alike(name, copied):
    trace = TRACES[name]()
    twin, result = copied(trace), trace.result
    assert repr(twin) == repr(trace)
    assert lv.explore(twin, step=-1).figure.panels
    data = twin.network if hasattr(twin, "network") else twin.problem
    assert repr(twin.rerun(data)) == repr(trace)
    assert repr(copied(result)) == repr(result)
    assert result.status == "limit" or copied(result).verify()


@pytest.mark.parametrize("name", OTHERS)
def test_a_copied_answer_reads_the_same(name, copied):
    thing = OTHERS[name]()
    text = repr(thing)
    assert repr(copied(thing)) == text
