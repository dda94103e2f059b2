"""Pictures of plans, and sliders on the functions that build them."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.drawing.shapes import Arrow
from tests.support.figures import assert_draws_ahead, control, type_in, work_everything
from tests.support.strategies import problems

PLACES = {"Leeds": (0, 0), "Hull": (9, 0), "York": (3, 3), "<i>Ayr": (-4, 8), "Bath": (0, -9)}


def transport(supply=40, need=25):
    m, plants, shops = lv.Model(), list(PLACES)[:2], list(PLACES)[2:]
    x = m.variables("ship", plants, shops)
    m.add({p: sum(x[p, s] for s in shops) <= supply for p in plants}, "supply")
    m.add({s: sum(x[p, s] for p in plants) >= need for s in shops}, "demand")
    m.minimise(sum(c * v for c, v in zip([1, 7, 4, 3, 2, 5], x.values(), strict=True)))
    return m


def routes(figure):
    shapes = next(figure.figure.scenes()).shapes
    at = {place: name for name, place in PLACES.items()}
    return {(at[s.start], at[s.end]): int(s.label) for s in shapes if isinstance(s, Arrow)}


def test_a_slider_on_an_argument_moves_the_routes():
    figure = lv.explore(transport, supply=(30, 60), places=PLACES)
    window = next(figure.figure.scenes()).window
    for supply in (40, 50, 38):
        control(figure, "supply").value = Fraction(supply)
        truth = lv.solve(transport(supply))
        assert routes(figure) == {key: value for key, value in truth["ship"].items() if value}
        assert figure.problem == transport(supply).problem and figure.result == truth
        assert next(figure.figure.scenes()).window == window
    assert "<i>Ayr" not in figure.canvas.frame["html"]
    control(figure, "supply").value = Fraction(30)
    assert figure.figure.caption.startswith("Infeasible: no plan meets supply[Leeds], supply[Hull]")
    type_in(figure, "b1", "50")
    assert figure.result.status == "optimal"
    assert assert_draws_ahead(figure) and work_everything(figure)


def test_each_rows_bar_is_stacked_from_the_plan():
    m = lv.Model()
    x = m.variables("buy", ["oats", "milk", "beans", "kale"])
    m.add(2 * x["oats"] + x["milk"] >= 8, "energy")
    m.add(x["oats"] + 3 * x["milk"] + x["kale"] >= 9, "protein")
    m.minimise(sum(x.values()))
    figure = lv.explore(m)
    columns, rows = figure.figure.scenes()
    assert [max(y for _, y in bar.points) for bar in columns.with_role("bar")] == [3, 2, 0, 0]
    widths = [9 * (bar.points[1][0] - bar.points[0][0]) for bar in rows.with_role("bar")]
    assert widths == [6, 2, 3, 6]
    assert [9 * stroke.points[0][0] for stroke in rows.with_role("tight")] == [8, 9]


@settings(max_examples=40)
@given(problems(variables=(1, 6)))
def test_any_problem_has_a_plan(problem):
    indexed = problem.replace(names=[f"x[{j}]" for j in range(problem.n)])
    for one in (problem, indexed):
        figure = lv.explore(one, view="plan")
        assert repr(figure) == repr(lv.solve(one))
        work_everything(figure)


def test_a_large_answer_is_drawn_as_it_was_given():
    problem = lv.examples.random_knapsack(45)
    problem = problem.replace(names=[f"take[{j}]" for j in range(45)])
    assert "not proved" in lv.explore(lv.solve(problem, method="highs")).figure.caption


def test_arguments_get_fitting_controls_and_values():
    seen = []

    def build(n, scale=0.5, rule="bland", whole=False, fixed=None):
        seen.append((n, scale, rule, whole, fixed))
        return lv.simplex(lv.examples.klee_minty(n), rule)

    figure = lv.explore(
        build, n=(2, 4), scale=(0, 1), rule=["dantzig", "bland"], whole=False, fixed=7, step=-1
    )
    assert seen == [(3, Fraction(1, 2), "bland", False, 7)] and type(seen[0][0]) is int
    assert len(control(figure, "n").options) == 3
    control(figure, "notation").value = "tableau"
    control(figure, "rule").value = "dantzig"
    assert (len(figure.trace), figure.step.kind) == (9, "optimal")
    assert control(figure, "notation").value == "tableau"
    assert assert_draws_ahead(figure) and work_everything(figure)


def test_with_no_range_the_defaults_get_sliders_and_plot_takes_a_function(tmp_path):
    figure = lv.explore(transport)
    control(figure, "need").value = Fraction(10)
    assert figure.result.objective == 70
    lv.save(transport, tmp_path / "map.svg", need=10, places=PLACES)
    assert "York" in (tmp_path / "map.svg").read_text("utf-8")


def test_a_function_that_fails_leaves_the_last_picture():
    figure = lv.explore(lambda k=2: lv.parse("max x; x <= b", b=Fraction(6, k)), k=(0, 3))
    control(figure, "k").value = Fraction(0)
    assert isinstance(figure.error, ZeroDivisionError) and repr(figure) == "optimal 3 at (3)"
    control(figure, "k").value = Fraction(1)
    assert figure.error is None and repr(figure) == "optimal 6 at (6)"


@pytest.mark.parametrize(
    ("thing", "options", "cause"),
    [
        (lambda size: size, {}, r"needs size; .* size=\(0, 10\)"),
        (lambda: None, {}, "returns nothing"),
        (transport, {"suply": (1, 2)}, "suply is not an option"),
        (transport, {"show": "boat"}, "no family 'boat'"),
        (transport, {"places": dict(list(PLACES.items())[:4])}, "places lacks Bath"),
        (lv.examples.R, {"places": PLACES}, "has none"),
    ],
)
def test_bad_requests(thing, options, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.explore(thing, **options)
