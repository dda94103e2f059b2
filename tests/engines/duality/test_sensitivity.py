"""Ranges, value functions and formulas, each checked by solving again."""

from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import lpviz as lv
from tests.support.shared import hard_cases, problem_of
from tests.support.strategies import lists_of, numbers, problems

R = lv.examples.R
TINY, FAR = F(1, 10**9), 10**6


@st.composite
def solvable(draw, generic=False):
    """Problems of every form built round a feasible x and y; `generic` ones are rarely tied."""
    problem = draw(problems(rows=(1, 4)))
    if generic:
        rng = draw(st.randoms(use_true_random=False))
        A = [[a + F(rng.randint(1, 90), 97) for a in row] for row in problem.A]
        problem = problem.replace(A=A)
    x = [next((end + 1 for end in bound if end is not None), 1) for bound in problem.bounds]
    x = [
        v if high is None else min(v, high) for v, (_, high) in zip(x, problem.bounds, strict=True)
    ]
    signs = [{"<=": 1, ">=": -1, "=": 0}[relation] for relation in problem.relations]
    room = draw(lists_of(st.integers(int(generic), 2), problem.m))
    b = [
        sum(map(F.__mul__, a, x)) + sign * r
        for a, sign, r in zip(problem.A, signs, room, strict=True)
    ]
    problem = problem.replace(b=b)
    if lv.solve(problem).status == "optimal":
        return problem
    sense = 1 if problem.sense == "max" else -1
    columns = zip(*problem.A, strict=True)
    return problem.replace(c=[sense * sum(map(F.__mul__, a, signs)) for a in columns])


def changed(problem, part, k, value):
    values = list(getattr(problem, part))
    values[k] = value
    return problem.replace(**{part: values})


def ends_of(low, high):
    return [-FAR if low is None else low, FAR if high is None else high]


def ranges(report):
    """(part, index, range, slope of the optimum)."""
    yield from (("b", i, ends, report.duals[i]) for i, ends in enumerate(report.rhs))
    yield from (("c", j, ends, report.x[j]) for j, ends in enumerate(report.cost))


def is_on_the_line(report, part, k, slope, value):
    rise = slope * (value - getattr(report.problem, part)[k])
    found = lv.solve(changed(report.problem, part, k, value)).objective
    return found == report.result.objective + rise


def test_syllabus_ranges():
    report = lv.sensitivity(R)
    assert report.rhs == ((-4, 40), (F(15, 2), None), (F(-152, 11), None))
    assert report.cost == ((-1, 10), (F(7, 5), None))
    assert report.slacks == (0, 0, F(75, 11))


@given(solvable())
def test_every_range_holds_at_its_ends(problem):
    report = lv.sensitivity(problem)
    assert report.result.verify()
    for part, k, ends, slope in ranges(report):
        assert all(is_on_the_line(report, part, k, slope, end) for end in ends_of(*ends))


@given(solvable(generic=True))
def test_with_one_optimal_basis_every_range_fails_just_past_its_ends(problem):
    report = lv.sensitivity(problem)
    pairs = lv.complementary_slackness(problem, report.x, report.duals).pairs
    is_tied = any(pair.slack == 0 == pair.price for pair in pairs)
    assume(not is_tied and sum(pair.slack == 0 for pair in pairs) == problem.n)
    for part, k, ends, slope in ranges(report):
        for end, past in zip(ends, (-TINY, TINY), strict=True):
            assert end is None or not is_on_the_line(report, part, k, slope, end + past)


@pytest.mark.parametrize(
    "case", hard_cases(lambda c: c["status"] == "optimal" and not c["integer"])
)
def test_ranges_of_hard_cases(case):
    report = lv.sensitivity(problem_of(case))
    for part, k, ends, slope in list(ranges(report))[::3]:
        assert all(end is None or is_on_the_line(report, part, k, slope, end) for end in ends)


@pytest.mark.parametrize("limit", [-3, 0, 3])
def test_a_free_variable_ends_no_range(limit):
    report = lv.sensitivity(lv.parse("max x; x + 0y <= b; y >= 0", b=limit))
    assert (report.rhs, report.cost) == (((None, None),), ((0, None), (None, 0)))


def test_fixed_variables_and_repeated_equalities():
    report = lv.sensitivity(lv.parse("max x + y; x + y <= 3; x >= 0; 1 <= y <= 1"))
    assert (report.rhs, report.cost) == (((1, None),), ((0, None), (None, None)))
    twice = lv.sensitivity(lv.parse("max x; x + y = 2; 2x + 2y = 4; x, y >= 0"))
    assert twice.rhs == ((2, 2), (4, 4))
    assert twice.prices == ((None, None), (None, None))


def test_no_report_without_an_optimum():
    with pytest.raises(lv.LpvizError, match="unbounded"):
        lv.sensitivity(lv.parse("max x; x >= 0"))


@given(solvable())
def test_one_sided_prices(problem):
    report = lv.sensitivity(problem)
    for i, prices in enumerate(report.prices):
        for price, step in zip(prices, (-TINY, TINY), strict=True):
            found = lv.solve(changed(problem, "b", i, problem.b[i] + step)).objective
            assert found == (None if price is None else report.result.objective + price * step)
        assert lv.value_function(problem, f"b{i + 1}").slopes(problem.b[i]) == prices


@given(problems() | solvable(), st.sampled_from("bc"), st.data())
def test_value_function_at_and_around_every_breakpoint(problem, part, data):
    start = getattr(problem, part)
    direction = data.draw(lists_of(numbers, len(start)))
    f = lv.value_function(problem, **{part: direction})
    for t in [-FAR, 0, FAR, *(t + d for t in f.breakpoints for d in (-TINY, 0, TINY))]:
        moved = [a + t * d for a, d in zip(start, direction, strict=True)]
        result = lv.solve(problem.replace(**{part: moved}))
        assert (f.status(t), f(t)) == (result.status, result.objective)
    concave = 1 if (part == "b") == (problem.sense == "max") else -1
    slopes = [concave * piece.slope for piece in f.pieces if piece.status == "optimal"]
    assert all(left > right for left, right in pairwise(slopes))


@given(solvable(), st.data())
def test_formula_in_a_matrix_entry(problem, data):
    i, j = data.draw(st.integers(0, problem.m - 1)), data.draw(st.integers(0, problem.n - 1))
    formula = lv.sensitivity(problem).formula(f"a{i + 1}{j + 1}")
    for end in ends_of(*formula.range):
        a = end + (problem.A[i][j] - end) * TINY * (end == formula.pole)
        rows = [list(row) for row in problem.A]
        rows[i][j] = a
        assert formula(a) == lv.solve(problem.replace(A=rows)).objective is not None


def test_a_parameter_can_move_several_entries_if_it_does_so_linearly():
    text = "max x + y; x <= 2s + 1; y <= 4 - s; k x + y <= q q; x, y >= 0"
    problem = lv.parse(text, s=1, k=1, q=10)
    f = lv.value_function(problem, "s")
    assert (f.breakpoints, f(3)) == ((F(-1, 2), 4), 8)
    for name in "kq":
        with pytest.raises(lv.LpvizError, match="linearly"):
            lv.value_function(problem, name)


@pytest.mark.parametrize(
    "limit",
    [
        "s + s*(s - 1)*(s - 2)*(s - 3)*(s - 4)",
        "s + s*(97s - 101)*(13s - 7919)*(17s + 4999)",
        "1/(s - 1)",
        "s + s*(s - 1)/(s + 7)",
    ],
)
def test_a_curve_that_meets_a_line_many_times_is_still_refused(limit):
    problem = lv.parse(f"max x; x <= {limit}; x >= 0", s=0)
    for variant in (problem, lv.dual(problem)):
        with pytest.raises(lv.LpvizError, match="linearly"):
            lv.value_function(variant, "s")


def test_a_linear_parameter_is_followed_through_duals_and_relaxations():
    problem = lv.parse("max x; x <= (s + 1)*(s + 1) - s*s; x >= 0; x integer", s=1).relax()
    assert lv.value_function(problem, "s")(5) == lv.value_function(lv.dual(problem), "s")(5) == 11


def test_symbolic_formulas():
    report = lv.sensitivity(R)
    formula = report.formula("a21")
    for a in (F(7), F(8)):
        best = lv.solve(R.replace(A=[R.A[0], [a, 1], R.A[2]]))
        values = [str(e.subs(formula.symbol, a)) for e in (formula.objective, *formula.x)]
        assert values == [str(value) for value in (best.objective, *best.x)]
    assert formula.range == (F(7, 2), F(35, 2))
    assert formula(F(7, 2) - TINY) is None
    assert report.formula(b=[0, 1, 0], c=[1, 0]).objective.as_poly().degree() == 2


@given(solvable(), st.data())
def test_b_and_c_together(problem, data):
    b, c = data.draw(lists_of(numbers, problem.m)), data.draw(lists_of(numbers, problem.n))
    formula = lv.sensitivity(problem).formula(b=b, c=c)
    for t in ends_of(*formula.range):
        moved = problem.replace(
            b=[a + t * d for a, d in zip(problem.b, b, strict=True)],
            c=[a + t * d for a, d in zip(problem.c, c, strict=True)],
        )
        assert formula(t) == lv.solve(moved).objective is not None


@pytest.mark.parametrize("part", "bc")
def test_the_region_of_two_entries_is_where_its_formula_is_right(part):
    region = lv.sensitivity(R).region(f"{part}1", f"{part}2")
    for point in [(u + F(1, 7), v + F(1, 3)) for u in range(-9, 30, 4) for v in range(-9, 30, 4)]:
        moved = R.replace(**{part: [*point, *getattr(R, part)[2:]]})
        assert (lv.solve(moved).objective == region.value(point)) != bool(region.violations(point))


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: lv.value_function(R), "say what moves"),
        (lambda: lv.value_function(R, "b4"), "has 3 rows"),
        (lambda: lv.value_function(R, "b0"), "count from 1"),
        (lambda: lv.value_function(R, "a11"), "formula"),
        (lambda: lv.value_function(R, b=[1]), "needs 3"),
        (lambda: lv.sensitivity(R).region("b1", "c1"), "all of b or all of c"),
    ],
)
def test_bad_requests(call, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        call()
