"""Floats only ever suggest: whatever HiGHS says, the answer is that of the lecture's simplex."""

import subprocess
import sys
from fractions import Fraction
from itertools import product
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines import progress
from lpviz.engines.solve import outcome_of
from lpviz.engines.sparse import guided, highs
from lpviz.engines.sparse.revised import Basis, Revised
from tests.support.oracle import assert_agrees
from tests.support.shared import ROOT, SHARED, hard_cases, problem_of, records
from tests.support.strategies import lists_of, problems


def assert_same(result, problem):
    truth = lv.solve(problem, method="simplex")
    assert (result.status, result.objective) == (truth.status, truth.objective)
    assert result.proved and result.verify()
    for numbers in (result.x, result.duals, result.ray, result.farkas):
        assert {type(number) for number in numbers or ()} <= {Fraction}


def answering(value):
    def suggestion(*_):
        return value
        yield

    return suggestion


def larger(seed, m=25, n=70):
    """Of every form, and feasible for two seeds in three."""
    random = Random(seed)
    kinds = [(0, None)] * 4 + [(0, 4), (-1, 3), (None, 5), (None, None), (1, 1)]
    A = [[random.choice([0] * 8 + [1, 2, -1, Fraction(1, 3)]) for _ in range(n)] for _ in range(m)]
    b = [sum(row) for row in A]
    relations = random.choices(["<=", ">=", "="], k=m)
    bounds = random.choices(kinds[4:6] if seed % 3 == 0 else kinds, k=n)
    c = random.choices(range(-3, 4), k=n)
    problem = lv.Problem(c, A, b, sense="max", relations=relations, bounds=bounds)
    if seed % 3 == 2:
        sign = [{"<=": 1, ">=": -1, "=": 1}[relation] for relation in relations[:6]]
        total = [sum(s * row[j] for s, row in zip(sign, A, strict=False)) for j in range(n)]
        return problem.with_row(total, ">=", sum(total) + Fraction(1, 10**12))
    return problem


@settings(max_examples=250)
@given(problems(variables=(1, 6), rows=(0, 7)))
def test_both_methods_agree_exactly(problem):
    assert_same(lv.solve(problem, method="highs"), problem)


@settings(max_examples=120)
@given(problems(rows=(1, 5)), st.data())
def test_bad_scaling_costs_no_correctness(problem, data):
    powers = st.sampled_from([Fraction(10) ** k for k in (-400, -30, -9, 0, 0, 9, 16, 30, 400)])
    rows, columns = (data.draw(lists_of(powers, size)) for size in (problem.m, problem.n))
    scaled = problem.replace(
        A=[
            [a * r * s for a, s in zip(row, columns, strict=True)]
            for row, r in zip(problem.A, rows, strict=True)
        ],
        b=[b * r for b, r in zip(problem.b, rows, strict=True)],
        c=[c * s for c, s in zip(problem.c, columns, strict=True)],
        bounds=[
            [end and end / s for end in pair]
            for pair, s in zip(problem.bounds, columns, strict=True)
        ],
    )
    result = lv.solve(scaled, method="highs")
    assert_same(result, scaled)
    assert result.objective == lv.solve(problem).objective


@settings(max_examples=300)
@given(problems(variables=(1, 6), rows=(0, 6)), st.data())
def test_any_basis_at_all_ends_in_the_right_answer(problem, data):
    numbers = st.integers(-1, problem.n + problem.m + 1)
    nonsense = Basis(data.draw(st.lists(numbers)), data.draw(st.lists(numbers)), data.draw(numbers))
    with patch.object(highs.Highs, "basis", answering(nonsense)):
        assert_same(lv.solve(problem, method="highs"), problem)


@pytest.mark.parametrize("seed", range(6))
def test_a_larger_problem_with_highs_without_it_and_with_a_tampered_basis(seed):
    problem, honest = larger(seed), highs.Highs.basis
    result = lv.solve(problem)
    assert result.status == ("optimal", "unbounded", "infeasible")[seed % 3]
    assert_same(result, problem)

    def tampered(self):
        basic, upper, _ = yield from honest(self)
        return Basis([*basic[5:], *Random(seed).sample(range(problem.n), 8)], upper[::2], 3)

    for change in (
        patch.object(highs.Highs, "basis", tampered),
        patch.object(highs, "library", bool),
    ):
        with change, patch.object(guided, "_SMALL", 0):
            other = lv.solve(problem)
        assert (other.status, other.objective, other.verify()) == (
            result.status,
            result.objective,
            True,
        )


@pytest.mark.parametrize("seed", range(9))
def test_a_good_suggestion_needs_no_exact_pivot_for_any_verdict(seed):
    problem = larger(seed)
    if seed % 3 == 2:
        problem = problem.replace(b=[*problem.b[:-1], problem.b[-1] + 1])
    with patch.object(Revised, "_pivot", side_effect=AssertionError):
        assert lv.solve(problem).verify()


def test_a_run_that_is_not_short_after_all_goes_on_in_a_thread():
    problem, threaded = larger(0), highs.Highs._run
    with (
        patch.object(highs, "_SHORT_SECONDS", 0),
        patch.object(highs.Highs, "_run", autospec=True, side_effect=threaded) as run,
        patch.object(Revised, "_pivot", side_effect=AssertionError),
    ):
        assert lv.solve(problem).verify() and run.called


def test_beales_cycle_ends_from_every_basis():
    beale = lv.examples.beale
    for basic in product(range(7), repeat=2):
        with patch.object(highs.Highs, "basis", answering(Basis(basic))):
            assert lv.solve(beale, method="highs").objective == Fraction(-1, 20)


@pytest.mark.parametrize("case", hard_cases())
def test_the_hard_cases(case):
    problem = problem_of(case).relax()
    assert_same(lv.solve(problem, method="highs"), problem)


@pytest.mark.parametrize("record", records("netlib/expected.json", "file"))
def test_netlib(record):
    result = lv.solve(lv.read(SHARED / "netlib" / record["file"]))
    assert result.verify()
    assert float(result.objective) == pytest.approx(record["objective"], rel=1e-9)


def test_pure_python_needs_neither_library():
    script = (
        "import sys; sys.modules.update(highspy=None, gmpy2=None); import lpviz as lv;"
        "from lpviz.engines.sparse import guided; guided._SMALL = 0;"
        "p = lv.models.assignment([[(7 * i + j * j) % 23 for j in range(12)] for i in range(12)]);"
        "rs = [lv.solve(q, m) for q in (p, p.replace(integer=True)) for m in ('auto', 'simplex')];"
        "print(len({r.objective for r in rs if r.verify()}), 'numpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).split() == [
        b"1",
        b"False",
    ]


@settings(max_examples=150)
@given(problems(variables=(4, 6), rows=(0, 5)))
def test_the_lectures_dictionary_is_reached_from_the_sparse_basis(problem):
    if (truth := lv.solve(problem)).status == "optimal":
        dictionary = guided.Solver(problem).dictionary()
        assert dictionary.is_feasible and dictionary.objective == truth.objective
    with patch.object(guided, "_SMALL", 0):
        assert_same(outcome_of(problem).result, problem)


def test_sensitivity_of_a_larger_problem_predicts_its_neighbours():
    problem = larger(0)
    report = lv.sensitivity(problem)
    assert report.result.verify()
    for i, (_, high) in list(enumerate(report.rhs))[:8]:
        b = [*problem.b[:i], problem.b[i] + 5 if high is None else high, *problem.b[i + 1 :]]
        gain = report.duals[i] * (b[i] - problem.b[i])
        assert lv.solve(problem.replace(b=b)).objective == report.result.objective + gain


@settings(max_examples=120)
@given(problems(variables=(4, 5), rows=(1, 4)), st.sets(st.integers(0, 3), min_size=1))
def test_the_guided_tree_agrees_with_the_lectures(problem, whole):
    problem = problem.replace(integer=whole)
    with patch.object(guided, "_SMALL", 0):
        assert_same(lv.solve(problem), problem)


def knapsack(n=45, rows=1, seed=2):
    random = Random(seed)
    A = [[random.randint(5, 60) for _ in range(n)] for _ in range(rows)]
    c = [random.randint(5, 60) for _ in range(n)]
    return lv.Problem(c, A, [sum(a) // 3 for a in A], sense="max", bounds=(0, 1), integer=True)


def test_highs_alone_gives_a_checked_point_and_says_what_is_not_proved():
    problem = knapsack()
    quick, proved = lv.solve(problem, method="highs"), lv.solve(problem)
    assert_agrees(proved, problem)
    assert (proved.proved, proved.verify()) == (True, True)
    assert (quick.status, quick.objective, quick.proved) == ("optimal", proved.objective, False)
    assert not problem.violations(quick.x) and quick.nodes == 1
    assert quick.objective < quick.bound <= lv.solve(problem.relax()).objective
    assert (
        "not proved" in repr(quick)
        and "point is feasible" in quick._repr_mimebundle_()["text/html"]
    )
    with pytest.raises(lv.CertificateError, match="not proved"):
        quick.verify()


def test_highs_point_saves_the_tree_work_and_a_false_one_is_ignored():
    problem = knapsack()
    aided = lv.solve(problem)
    for lie in ([1.0] * 45, [float("nan")] * 45, [], [2.0] + [0.0] * 44):
        with patch.object(highs.Highs, "point", answering((lie, True))):
            result = lv.solve(problem, method="highs")
        assert (result.objective, result.proved, result.verify()) == (aided.objective, True, True)
    with patch.object(guided.Highs, "point", answering(([0.0] * 45, True))):
        assert lv.solve(problem).objective == aided.objective
    early = [lv.engines.solve.solve_integer(problem, 2, method) for method in ("auto", "simplex")]
    assert [result.objective for result in early] != [aided.objective] * 2
    assert early[0].objective == aided.objective


def test_a_mixed_point_gets_its_continuous_part_exactly():
    problem = lv.parse("max 3x + y; 7x + 3y <= 17; y <= 1/3 + x/7; x, y >= 0; x integer")
    assert lv.solve(problem, method="highs").x == lv.solve(problem).x == (2, Fraction(13, 21))


def market_split(rows=6, n=50):
    """No solver ends this soon. Any point is feasible, at the cost of what it misses by."""
    random, m = Random(0), lv.Model()
    x, over, under = (
        m.variables("x", n, high=1, integer=True),
        m.variables("over", rows),
        m.variables("under", rows),
    )
    for i in range(rows):
        a = [random.randint(0, 99) for _ in x]
        m.add(sum(a[j] * x[j] for j in x) - over[i] + under[i] == sum(a) // 2)
    m.minimise(sum(over.values()) + sum(under.values()))
    return m.problem


@pytest.mark.parametrize("method", ["auto", "highs"])
def test_a_time_limit_gives_the_incumbent_and_an_exact_bound(method):
    result = lv.solve(problem := market_split(), method, time_limit=2)
    assert (result.status, result.proved, result.bound) == ("limit", False, 0)
    assert not problem.violations(result.x) and problem.value(result.x) == result.objective
    assert "bound 0" in repr(result)


@pytest.mark.parametrize("method", ["auto", "simplex"])
@pytest.mark.parametrize("whole", [False, True])
def test_a_limit_that_passes_at_once_claims_nothing(method, whole):
    problem = lv.examples.klee_minty(75).replace(integer=whole)
    with patch.object(highs.Highs, "basis", answering(Basis())):
        result = lv.solve(problem, method, time_limit=1e-9)
    assert (result.status, result.x, result.proved) == ("limit", None, False)


def test_highs_shows_progress_and_stops_at_an_interrupt():
    shown, solvers, start = [], [], highs.Highs._run

    def noting(self, task):
        solvers.append(self._solver)
        return start(self, task)

    def show(_, text):
        shown.append(text)
        if "integer point" in text:
            raise KeyboardInterrupt

    with (
        patch.object(progress, "QUIET_SECONDS", 0),
        patch.object(progress._Line, "show", show),
        patch.object(highs.Highs, "_run", noting),
        pytest.raises(KeyboardInterrupt),
    ):
        lv.solve(market_split())
    assert "HiGHS looks for" in shown[-1]
    assert not any(solver.is_solver_running() for solver in solvers)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "fast"}, "choose 'auto'"),
        ({"time_limit": 0}, "above 0"),
        ({"time_limit": "x"}, "time_limit"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.solve(lv.examples.R, **options)
