"""Models, and their answers by name."""

import inspect
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from tests.support.strategies import numbers, problems

PLANTS, SHOPS = ["Leeds", "Hull"], ["York", "Ayr", "Bath"]
COST = [[0.1, 0.7, 0.4], [0.3, 0.2, 0.5]]


def transport(cost=lambda p, s: COST[PLANTS.index(p)][SHOPS.index(s)]):
    m = lv.Model()
    x = m.variables("ship", PLANTS, SHOPS)
    for p in PLANTS:
        m.add(sum(x[p, s] for s in SHOPS) <= 40, f"supply[{p}]")
    m.add({s: sum(x[p, s] for p in PLANTS) >= 25 for s in SHOPS}, "demand")
    m.minimise(sum(cost(p, s) * x[p, s] for p, s in x))
    return m, x


def test_a_model_is_read_by_name():
    m, x = transport()
    result = lv.solve(m)
    assert result.objective == Fraction(37, 2) and result.verify()
    assert (
        result["ship[Leeds,Bath]"]
        == result[x["Leeds", "Bath"]]
        == result.values["ship[Leeds,Bath]"]
        == 15
    )
    assert result["ship"] == result[x] == dict(zip(x, [25, 0, 15, 0, 25, 10], strict=True))
    assert result[2 * x["Hull", "Ayr"] + 1] == 51
    assert result.prices["supply[Leeds]"] == Fraction(-1, 10)
    assert (
        tuple(result.prices.values()) == result.duals and tuple(result.values.values()) == result.x
    )
    assert "ship" in result and "boat" not in result
    frame = result.frame("ship")
    assert (list(frame.index), list(frame.columns)) == (PLANTS, SHOPS)
    assert (
        frame.loc["Hull", "Bath"] == 10 and type(result.frame(x, exact=True).iloc[0, 0]) is Fraction
    )
    assert pickle.loads(pickle.dumps(result))["ship"] == result[x]


def test_a_family_keeps_its_indices_through_a_file(tmp_path):
    m = lv.Model()
    x = m.variables("x", [(1, "a"), (2, "b")], 2, high=1)
    m.maximise(x[(1, "a"), 0] + x[2, "b", np.int64(1)])
    lv.save(m, tmp_path / "m.lp")
    assert lv.solve(lv.read(tmp_path / "m.lp"))["x"] == lv.solve(m)[x]
    assert lv.solve(m)["x"][2, "b", 1] == 1


def test_data_from_numpy_and_pandas_stay_exact():
    frame, array = pd.DataFrame(COST, PLANTS, SHOPS), np.array(COST, dtype=np.float32)
    meant = transport()[0].problem
    assert meant.c[0] == Fraction(1, 10)
    assert transport(lambda p, s: frame.loc[p, s])[0].problem == meant
    assert transport(lambda p, s: array[PLANTS.index(p), SHOPS.index(s)])[0].problem == meant
    for high in (
        frame,
        frame.T.to_dict(),
        frame.stack(),
        frame.stack().to_dict(),
        lambda p, s: frame[s][p],
    ):
        m = lv.Model()
        m.variables("x", frame.index, frame.columns, high=high)
        assert tuple(top for _, top in m.problem.bounds) == meant.c
    m = lv.Model()
    x = m.variables("x", np.arange(3), low=-np.inf, high=np.array([1, 2, np.inf]))
    m.add([side <= 1 for side in np.array(COST) @ np.array(list(x.values()))])
    assert (meant.c[:3], meant.c[3:]) == m.problem.A and m.problem.bounds[2] == (None, None)


def test_nothing_is_rounded():
    m = lv.Model()
    x = m.variable("x")
    m.add(0.1 * x + 0.2 * x + x * 2 / 7 <= "1/3")
    assert (m.problem.A, m.problem.b) == (((Fraction(41, 70),),), (Fraction(1, 3),))


@given(problems())
def test_any_problem_can_be_written_as_a_model(problem):
    m = lv.Model()
    x = [m.variable(name, *pair) for name, pair in zip(problem.names, problem.bounds, strict=True)]
    for row, relation, b in zip(problem.A, problem.relations, problem.b, strict=True):
        left = sum(a * v for a, v in zip(row, x, strict=True))
        m.add({"<=": b >= left, ">=": left - b >= 0, "=": left == b}[relation])
    goal = problem.constant + sum(v * c for c, v in zip(problem.c, x, strict=True))
    (m.maximize if problem.sense == "max" else m.minimize)(goal)
    assert m.problem == problem


@given(st.lists(st.tuples(st.integers(0, 99), st.integers(0, 99), st.sampled_from("+-*"), numbers)))
def test_an_expression_never_changes_when_another_is_made_from_it(moves):
    x = lv.Model().variables("x", 3)
    made, meant = list(x.values()), list(np.eye(4, dtype=object)[:3])
    for i, j, sign, k in moves[:25]:
        for pool, one in (made, 1), (meant, np.eye(4, dtype=object)[3]):
            a, b = pool[i % len(pool)], pool[j % len(pool)]
            pool.append(a + b if sign == "+" else one * k - a if sign == "-" else a * k)
    for expression, vector in zip(made, meant, strict=True):
        assert [*(expression.terms().get(v, 0) for v in x.values()), expression.constant] == list(
            vector
        )


def test_plain_sum_copies_no_terms():
    x = lv.Model().variables("x", 500)
    partial = [x[0] + x[1]]
    for j in range(2, 500):
        partial.append(partial[-1] + 2 * x[j] if j % 2 else x[j] + partial[-1])
    assert len({id(one._log) for one in partial}) == 1


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        ("x[0] * x[1]", "not linear; multiply variables only by numbers"),
        ("x[0] ** 2", "not linear"),
        ("1 / x[0]", "multiply both sides"),
        ("abs(x[0])", "t >= e and t >= -e"),
        ("max(x[0], x[1])", "new variable"),
        ("m.add(0 <= x[0] <= 1)", "two rows, or as low=0, high=1"),
        ("m.add(x[0] < 1)", "write <= or >="),
        ("m.add(x[0] != 1)", "not equal"),
        ("x[7]", r"there is no x\[7\]; x has 3 variables, such as x\[0\]"),
        ("x[0, 1]", r"no x\[0, 1\]"),
        ("x[[0]]", "no x"),
        ("2 * x", r"sum\(x.values\(\)\)"),
        ("m.add(sum(x) <= 1)", r"sum\(x.values\(\)\)"),
        ("m.add(x[0] + 1)", "compare two expressions"),
        ("m.minimise(x[0] <= 1)", "is a row"),
        ("np.ones(3) * x[0]", "go through its entries"),
        ("float('nan') * x[0]", "NaN"),
        ("m.add(x[0] <= 1, 'a'); m.add(x[1] <= 1, 'a')", "a row called a already"),
        ("m.variable('x')", "has x already"),
        ("m.variables('y', [1, '1'])", r"y\[1\] twice"),
        ("m.variables('y', 2, high={0: 1})", r"no entry for y\[1\]"),
        ("m.variables('y', pd.DataFrame([[1]]))", "its .index"),
        ("m.variables('y', 1000, 1000)", "100,000 variables"),
        ("m.variables('y', 10**12)", "100,000 variables"),
        ("m.add(x[0] + lv.Model().variable('z') <= 1)", "another model"),
        ("lv.solve(lv.Model())", "no variable yet"),
        ("lv.solve(m)['x[9]']", "did you mean"),
        ("lv.solve(m)[0]", r"result.x\[0\]"),
        ("m.add(x[0] <= 1, 'cap'); lv.solve(m)['cap']", "result.prices"),
        ("m.add(x[0] <= -1); lv.solve(m)['x']", "infeasible"),
    ],
)
def test_a_mistake_says_what_to_write(code, advice):
    m = lv.Model()
    with pytest.raises(lv.LpvizError, match=advice):
        exec(code, {"m": m, "x": m.variables("x", 3), "lv": lv, "np": np, "pd": pd})


def test_an_empty_sum_that_holds_is_kept_with_a_warning():
    m = lv.Model()
    m.variable("x")
    with pytest.warns(UserWarning, match="the row idle is just True"):
        m.add(sum([]) <= 3, "idle")
    assert lv.solve(m).prices == {"idle": 0}


FURTHER = {
    "chvatal_gomory": [(1, 1)],
    "complementary_slackness": [(2, 2)],
    "dantzig_wolfe": ["wood"],
    "lagrangian": ["wood"],
    "normal_cone": [(2, 2)],
    "reoptimise": {"row": "x <= 1"},
    "row_reduce": [("x", "y")],
    "tangent_cone": [(2, 2)],
    "value_function": ["b1"],
    "walk_to_vertex": [(1, 1)],
}
TAKERS = [
    name
    for name in lv.__all__
    if inspect.isfunction(function := getattr(lv, name))
    and "Problem" in str(next(iter(inspect.signature(function).parameters.values())).annotation)
]


@pytest.mark.parametrize("name", [*TAKERS, "explore", "total_unimodularity"])
def test_whatever_takes_a_problem_takes_a_model(name):
    m, is_whole = lv.Model(), name in ("gomory", "chvatal_gomory", "branch_and_bound")
    x, y = m.variable("x", integer=is_whole), m.variable("y", integer=is_whole)
    m.add(x + y <= 4, "wood")
    m.add(2 * x + y <= 6)
    m.maximise(3 * x + 2 * y)
    more = FURTHER.get(name, [])
    arguments, keywords = ([], more) if isinstance(more, dict) else (more, {})
    meant, found = (getattr(lv, name)(thing, *arguments, **keywords) for thing in (m.problem, m))
    m.add(x <= 0)  # too late to matter, even to a run that has not begun
    assert repr(found) == repr(meant)
    assert not isinstance(getattr(found, "problem", None), lv.Model)


def test_a_larger_answer_names_its_nonzeros_with_decimals():
    problem = lv.Problem([1] * 9 + [2], [[7001] * 10], [1000], sense="max")
    result = lv.solve(problem)
    assert repr(result) == "optimal 2000/7001 ≈ 0.285673 at x10 = 1000/7001 ≈ 0.142837, all else 0"
    assert "9 others" in result._repr_mimebundle_()["text/html"].replace("</span>", "")
    lines = repr(lv.sensitivity(problem)).splitlines()
    assert lines[2].startswith("x10 = 1000/7001 ≈ 0.142837") and len(lines) == 12
    assert list(lv.solve(lv.examples.R)._repr_mimebundle_()) == ["text/plain"]


def test_every_row_has_its_own_price():
    problem = lv.parse("max x + 2y; cap: x <= 1; x + y <= 9").with_row("cap: y <= 1")
    assert lv.solve(problem).prices == {"cap": 1, "row 2": 0, "row 3 (cap)": 2}
