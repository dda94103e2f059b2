"""Bases, vertices, combinations and walks, each checked against another way to the answer."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

import lpviz as lv
from lpviz.geometry.polyhedron import half_spaces
from lpviz.model.numbers import dot
from tests.support.oracle import highs
from tests.support.strategies import lists_of, problems

LP = lv.parse("max 3x1 + 2x2; x1 + x2 <= 6; 2x1 + x2 <= 10; x2 <= 4; x1, x2 >= 0")


def rank(rows):
    return sympy.Matrix(list(rows)).rank()


@st.composite
def feasible_points(draw):
    """A problem, and a mixture of its points, rays and lines."""
    problem = draw(problems(rows=(0, 4)))
    region = lv.polyhedron(problem)
    assume(region.points)
    shares = draw(lists_of(st.integers(0, 3), len(region.points)))
    shares[0] += not any(shares)
    weights = [Fraction(share, sum(shares)) for share in shares]
    weights += draw(lists_of(st.integers(0, 2), len(region.rays)))
    weights += draw(lists_of(st.integers(-2, 2), len(region.lines)))
    parts = region.points + region.rays + region.lines
    return problem, tuple(dot(weights, column) for column in zip(*parts, strict=True))


@given(problems(rows=(0, 4)))
def test_the_feasible_bases_give_exactly_the_vertices(problem):
    found = lv.bases(problem)
    assert {basis.x for basis in found.feasible} == set(lv.polyhedron(problem).vertices)
    for basis in found:
        assert basis.is_feasible == (not problem.violations(basis.x))
        assert found.find(basis.basic[::-1]) is basis


@given(problems())
def test_points_and_rays_decide_the_problem_as_highs_does(problem):
    region, (status, objective) = lv.polyhedron(problem), highs(problem)
    sign = 1 if problem.sense == "max" else -1
    is_endless = any(sign * dot(problem.c, ray) > 0 for ray in region.rays)
    is_endless |= any(dot(problem.c, line) for line in region.lines)
    assert status == ("unbounded" if is_endless else "optimal" if region.points else "infeasible")
    if status == "optimal":
        best = max(region.points, key=lambda x: sign * problem.value(x))
        assert float(problem.value(best)) == pytest.approx(objective)


@given(problems(variables=(2, 3), rows=(0, 4)))
def test_vertices_are_adjacent_when_their_common_constraints_leave_a_line(problem):
    region, halves = lv.polyhedron(problem), half_spaces(problem)
    for u, v in combinations(region.vertices, 2):
        common = [half.a for half in halves if not half.excess(u) and not half.excess(v)]
        assert (v in region.neighbours(u)) == (rank(common) == problem.n - 1)


@given(feasible_points())
def test_a_point_needs_at_most_one_more_term_than_the_dimension(case):
    problem, x = case
    region = lv.polyhedron(problem)
    made = region.combination(x)
    assert made.verify()
    assert set(made.points) <= set(region.points)
    assert set(made.rays) <= set(region.rays)
    assert len(made.terms) <= region.dimension + 1


@given(feasible_points())
def test_the_walk_is_short_feasible_and_never_worse(case):
    problem, x = case
    walk, region = lv.walk_to_vertex(problem, x), lv.polyhedron(problem)
    assert walk.result.verify()
    assert sum(step.kind == "move" for step in walk) <= problem.n
    assert not any(problem.violations(step.x) for step in walk)
    values = [step.objective for step in walk]
    assert values == sorted(values, reverse=problem.sense == "min")
    assert (walk.result.status == "vertex") == (walk.result.x in region.vertices)


@given(problems(rows=(1, 3)), st.randoms())
def test_row_operations_solve_for_a_basis_or_show_it_singular(problem, random):
    system = lv.convert(problem, "equality").result.problem
    assume(system.m <= system.n)
    chosen = random.sample(range(system.n), system.m)
    done = lv.row_reduce(system, [system.names[j] for j in chosen]).result
    assert done.verify()
    assert (done.status == "solved") == (rank([a[j] for j in chosen] for a in system.A) == system.m)


def test_the_bases_of_the_lecture():
    found = lv.bases(LP)
    assert (len(found), len(found.feasible), found.singular) == (9, 5, [("x1", "x3", "x4")])
    corner = found.find(["x5", "x2", "x1"])
    assert corner.directions == {"x3": (1, -2), "x4": (-1, 1)}
    assert {b.x for b in found.neighbours(corner) if b.is_feasible} == {(5, 0), (2, 4)}
    sharing = [b for b in lv.bases(LP.replace(b=[6, 10, 2])) if b.x == (4, 2)]
    assert [basis.is_degenerate for basis in sharing] == [True] * 3


def test_redundant_rows_do_not_count():
    assert len(lv.bases(lv.models.assignment([[1, 2], [3, 4]]))[0].basic) == 3


def test_tampered_results_are_rejected():
    made = lv.polyhedron(LP).combination((3, 2))
    end = lv.walk_to_vertex(LP, (1, 1)).result
    solved = lv.row_reduce(LP, ["x1", "x2", "x5"]).result
    for forged in (
        replace(made, x=(3, 1)),
        replace(made, points={(3, 2): 2, (2, 3): -1}),
        replace(end, x=(3, 3)),
        replace(end, x=(0, 0)),
        replace(end, status="line", direction=(1, 0)),
        replace(end, status="unbounded", direction=(1, 0)),
        replace(solved, values={"x1": 4}),
        replace(solved, status="singular"),
    ):
        with pytest.raises(lv.CertificateError):
            forged.verify()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: lv.bases(lv.examples.klee_minty(30)), lv.LimitError, "limit is 5,000"),
        (lambda: lv.polyhedron(lv.examples.klee_minty(30)), lv.LimitError, "25 variables"),
        (lambda: lv.polyhedron(lv.examples.klee_minty(12)), lv.LimitError, "limit"),
        (lambda: lv.bases(LP).find(["x1", "x3", "x4"]), lv.LpvizError, "singular"),
        (lambda: lv.walk_to_vertex(LP, (9, 0)), lv.LpvizError, "breaks row 1 by 3"),
        (lambda: lv.polyhedron(LP).combination((1,)), lv.LpvizError, "needs 2"),
        (lambda: lv.polyhedron(LP).neighbours((1, 1)), lv.LpvizError, "not a vertex"),
        (lambda: lv.row_reduce(LP, ["x1", "x9", "x2"]), lv.LpvizError, "holds 'x9'"),
        (lambda: lv.row_reduce(LP, ["x1"]), lv.LpvizError, "3 rows"),
    ],
)
def test_bad_input_and_limits_are_named(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize("basis", [[0, 1, 4], {"x1", "x2", "x5"}, ["x1", 1, "x5"]])
def test_row_reduction_takes_a_basis_as_a_dictionary_does(basis):
    assert lv.row_reduce(LP, basis).result.values == lv.dictionary(LP, basis).values
