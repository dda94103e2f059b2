"""The drills of lectures 6 to 10, against HiGHS; and what their usual slips are told."""

from fractions import Fraction

import numpy as np
import pytest

import lpviz as lv
from lpviz.quiz import check, practice
from lpviz.quiz.exercises import find
from tests.support.oracle import highs

each_seed = pytest.mark.parametrize("seed", range(8))


def numbers(entry):
    return [Fraction(x) for x in entry]


@each_seed
def test_the_dual_has_the_optimum_of_the_primal(seed):
    mine = practice("dual", seed)
    (status, value), dual = highs(mine.problem), highs(lv.parse(";".join(mine.solution)))
    if status == "optimal":
        assert dual == ("optimal", pytest.approx(value))
    else:
        assert dual[0] == "infeasible" or (status, dual[0]) == ("infeasible", "unbounded")


@each_seed
@pytest.mark.parametrize("method", ["slackness", "normal_cone"])
def test_a_point_is_called_optimal_exactly_if_it_is(method, seed):
    mine = practice(method, seed)
    problem, x = mine.problem
    assert not problem.violations(x)
    is_best = highs(problem) == ("optimal", pytest.approx(float(problem.value(x))))
    assert (mine.solution[-1] == "optimal") == is_best


@each_seed
def test_elimination_ends_with_a_point_or_a_certificate(seed):
    mine = practice("elimination", seed)
    system, last = mine.problem, numbers(mine.solution[-1])
    if highs(system)[0] == "infeasible":
        assert min(last) >= 0 > np.dot(last, system.b)
        assert not any(np.dot(last, system.A))
    else:
        assert all(np.dot(system.A, last) <= system.b)


@each_seed
def test_dual_pivots_end_at_the_verdict(seed):
    mine = practice("dual_simplex", seed)
    status, value = highs(mine.problem)
    assert mine.solution[-1] == status
    if status == "optimal":
        z = mine.solution[-2].partition("z = ")[2].split()[0]
        assert float(Fraction(z)) == pytest.approx(value)


@pytest.mark.parametrize("seed", range(3))
def test_a_price_holds_to_the_end_of_its_range_and_no_further(seed):
    mine = practice("ranging", seed)
    problem, (prices, *ranges) = mine.problem, mine.solution
    best = lv.solve(problem)
    entries = [("b", i, y) for i, y in enumerate(numbers(prices))]
    entries += [("c", j, x) for j, x in enumerate(best.x)]
    for (part, k, slope), ends in zip(entries, ranges, strict=True):
        data = list(getattr(problem, part))
        for way, end in zip((-1, 1), ends, strict=True):
            is_endless = "inf" in str(end)
            change = way * 100 if is_endless else Fraction(end) - data[k]
            for delta in (change, change + way):
                moved = problem.replace(**{part: [*data[:k], data[k] + delta, *data[k + 1 :]]})
                holds = highs(moved)[1] == pytest.approx(float(best.objective + slope * delta))
                assert holds == (is_endless or delta == change)


SLIPS = [
    ("06-dual-by-hand", 0, "max 5y1 + 8y2 + 9y3", "tightest bound"),
    ("06-dual-by-hand", 0, "min 6y1 - 2y2 + 7y3", "a cost of the primal"),
    ("06-dual-by-hand", 1, "y1 + 3y2 - y3 >= 6", "Read down the column of x1"),
    ("06-dual-by-hand", 1, "y1 + 2y2 + 3y3 >= 5", "right side is not 5"),
    ("06-dual-by-hand", 2, "3y1 - y2 >= -2", "sign of x2, which is free"),
    ("06-dual-by-hand", 4, "y1, y3 >= 0", "sign of y1 is wrong"),
    ("06-test-a-claim", 1, (1, 1, 2), "Row 2 has both slack and a price"),
    ("06-test-a-claim", 1, (2, 0, 1), "x1 is positive"),
    ("06-test-a-claim", 2, (0, 0, -1), "Check its sign"),
    ("07-by-hand", 0, "x2 <= 3; x1 + 2x2 <= 7; x1 + x2 >= 2", "so it must be kept"),
    ("07-by-hand", 0, "x2 <= 3; x1 + x2 >= 2; x1 - x2 <= 1", "from x1 + x2 + x3 <= 6 and x2 - x3"),
    ("07-by-hand", 0, "x2 <= 3; x1 + 2x2 <= 7; x1 + x2 <= 5", "wrong right side"),
    ("07-by-hand", 0, "x2 >= 3; x1 + 2x2 <= 7", "points the wrong way"),
    ("07-by-hand", 0, "x2 <= 3; x1 + 2x2 <= 7; x1 + x3 <= 5", "still holds x3"),
    ("08-test-a-vertex", 0, ((-1, -3), (2, 1)), "points into the region"),
    ("08-test-a-vertex", 0, ((1, 3), (1, -2)), "has slack"),
    ("08-test-a-vertex", 2, (3, -1), "breaks row 2"),
    ("10-report", 1, (-3, 1), "limits on the change"),
    ("10-report", 1, (12, 16), "wrong sign"),
    ("10-report", 1, (10, 15), "x5 = -5"),
    ("10-report", 1, (10, None), "There is a limit"),
    ("10-report", 5, (6, 10), "reduced cost of x3 is 1"),
]


@pytest.mark.parametrize(("key", "k", "entry", "reason"), SLIPS)
def test_a_slip_is_named(key, k, entry, reason):
    assert reason in check(key, [*find(key).solution()[:k], entry]).text


def test_other_legal_choices_are_followed():
    turned = ["min -5y1 + 8y2 + 9y3", "6 <= -y1 + 2y2 + 3y3", "3y1 + y2 = 2", "y1 + 4y2 + 2y3 <= 7"]
    assert check("06-dual-by-hand", [*turned, "y1 >= 0, y2 free, y3 >= 0"])
    x1_first = "x2 <= 3; -x2 + x3 <= 1; -x2 - x3 <= -2; x2 - x3 <= 1"
    assert check("07-by-hand", [x1_first, "x2 <= 3; 2x2 >= 1", (1, 2, 2)])
    assert check("07-by-hand", [x1_first, "1/2 <= x2 <= 3", (1, 2, 2)])
    assert not check("07-by-hand", [x1_first, "1/2 <= x2 <= 4", (1, 2, 2)])
    assert check("08-test-a-vertex", [[(4, 2), (1, 3)], (1, -1), (0, -1)])
    assert check("10-report", [(2, 1, 0), "10, 14", (40 / 3, 19.5), (20, np.inf)]).is_partial
