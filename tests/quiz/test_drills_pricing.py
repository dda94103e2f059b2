"""The drills of lectures 14 to 17, against brute force and HiGHS."""

from fractions import Fraction
from itertools import product
from math import ceil

import numpy as np
import pytest
from scipy.optimize import linprog

import lpviz as lv
from lpviz.quiz.drills.subgradient import Climb, sheet
from lpviz.quiz.sheets import Worked

each_seed = pytest.mark.parametrize("seed", range(8))


def exact(entry):
    return tuple(map(exact, entry)) if isinstance(entry, tuple) else Fraction(entry)


@each_seed
def test_the_iterates_are_those_of_the_engine(seed):
    mine = lv.quiz.practice("subgradient", seed)
    f, start, sizes, _ = mine.problem
    run = lv.subgradient(f, start, lambda t: sizes[t - 1], iterations=4, project="orthant")
    *steps, best = map(exact, mine.solution)
    assert [x for *_, x in steps] == [step.x for step in run[1:4]]
    assert best == run.result.objective


@each_seed
def test_each_bound_is_the_best_over_the_cube(seed):
    mine = lv.quiz.practice("lagrangian", seed)
    problem, y = mine.problem.L.problem, mine.problem.start
    sign, (*steps, best) = 1 if problem.sense == "max" else -1, map(exact, mine.solution)
    for (x, bound, after), theta in zip(steps, mine.problem.sizes, strict=True):
        slack = {p: problem.b - np.dot(problem.A, p) for p in product((0, 1), repeat=4)}
        assert sign * bound == max(sign * (np.dot(problem.c, p) + slack[p] @ y) for p in slack)
        assert after == tuple(np.maximum(0, y - sign * theta * slack[x]))
        y = after
    assert sign * best == min(sign * bound for _, bound, _ in steps)


@each_seed
def test_each_entry_of_a_table_is_the_best_choice(seed):
    mine = lv.quiz.practice("knapsack", seed)
    (room, sizes, worths, _), (*rows, choice) = mine.problem, mine.solution
    for (k, row), w in product(enumerate(rows, 1), range(room + 1)):
        fitting = [x for x in product((0, 1), repeat=k) if np.dot(x, sizes[:k]) <= w]
        assert row[w] == max(np.dot(fitting, worths[:k]))
    assert choice in fitting
    assert np.dot(choice, worths) == rows[-1][-1]


@each_seed
def test_the_talks_close_in_on_the_optimum(seed):
    mine = lv.quiz.practice("dantzig_wolfe", seed)
    problem, steps = mine.problem.problem, list(map(exact, mine.solution[:-1]))
    optimum = -linprog(np.negative(problem.c), problem.A, problem.b).fun
    for (z, _, _), (_, bound) in zip(steps[::2], steps[1::2], strict=True):
        assert z - 1e-9 <= optimum <= bound + 1e-9
    assert z == bound
    assert len(steps) in (4, 6)


@each_seed
def test_the_last_master_is_optimal_among_all_patterns(seed):
    mine = lv.quiz.practice("cutting_stock", seed)
    order, (*_, rolls, _, _, plan) = mine.problem, mine.solution
    patterns = [a for a in product(range(6), repeat=3) if np.dot(a, order.sizes) <= order.width]
    best = linprog([1] * len(patterns), -np.transpose(patterns), np.negative(order.demands))
    assert float(sum(exact(rolls))) == pytest.approx(best.fun)
    assert ceil(best.fun - 1e-9) <= sum(plan) < best.fun + 3


FIRST_PRICES = [(6, 7, 5), (1, "1/2", "1/3")]
SLIPS = [
    ("14-three-steps", [(8, (-1, -1), (0, 0))], "f is the lowest"),
    ("14-three-steps", [(0, (-1, 3), (0, 4))], "not active"),
    ("14-three-steps", [(0, (3, -1), (0, 2))], "against s"),
    ("14-polyak-by-hand", [(-1, (-2, -1), ("6/5", "-2/5"))], "Project it"),
    ("14-polyak-by-hand", [(-1, (-2, -1), (0, 0))], "divides the gap"),
    ("15-three-prices", [((1, 1, 1, 1), 26, 5)], "breaks row 2"),
    ("15-three-prices", [((0, 1, 1, 0), 13, 0)], "may break a priced row"),
    ("15-priced-equation", [((1, 1, 1, 1), -9, (-2, 0))], "constant y·b"),
    ("15-priced-equation", [((1, 1, 1, 1), 9, (0, 0))], "table of signs"),
    ("15-priced-equation", [((1, 1, 1, 1), 9, (2, 7))], "we raise L"),
    ("15-table", [(0, 0, 0, 5, 5, 5, 10, 10)], "w = 6 is not 10. That takes it twice"),
    ("16-talks", [(12, 1, 6)], "reduced cost 6"),
    ("16-talks", [(12, 2, 0), ((3, 3), 12)], "the best for c"),
    ("16-whole-offers", [(10, "5/3", 0), ((0, "7/2"), "44/3")], "integrality"),
    ("16-whole-offers", [(10, "5/3", 0), ((0, 3), 14), (12, 1, 6), ((3, 0), 18)], "forgets σ"),
    ("17-sweep", [(0, 0, 3, 5, 5, 8, 8, 11, 11, 14, 16)], "sizes may repeat"),
    ("17-to-the-end", [(6, 7, 5), ("6/11", "4/11", "3/11")], "waste"),
    ("17-to-the-end", [*FIRST_PRICES, "optimal"], "still worth more"),
    ("17-to-the-end", [*FIRST_PRICES, (1, 0, 2)], "takes up 12"),
]


@pytest.mark.parametrize(("key", "steps", "reason"), SLIPS)
def test_a_named_slip_gets_its_sentence(key, steps, reason):
    feedback = lv.quiz.check(key, steps)
    assert feedback.text.startswith(f"Step {len(steps)}: ")
    assert reason in feedback.text


def test_a_sheet_follows_any_legal_choice():
    tie = [((1, 1, 0, 0), 17, 3), ((0, 0, 1, 1), 15, 2), ((1, 0, 1, 0), 14, "9/4"), 14]
    assert lv.quiz.check("15-three-prices", tie)
    assert lv.quiz.check("17-to-the-end", [*FIRST_PRICES, (1, 0, 1), (0, 7, 3, 6)]).is_partial
    kink = Worked(sheet, Climb(lv.PiecewiseLinear([[2, 0], [0, 2]], [0, 0]), (1, 1), (1,)))
    assert kink([(2, (1, 1), (2, 2)), 4])
    assert "no subgradient" in kink([(2, (2, 2), (3, 3))]).text


def test_a_walker_may_not_jump_to_the_answer():
    def jump(f):
        yield (0, 0)
        yield lv.solve(f.as_problem()).x[:2]

    assert "not along the subgradient" in lv.quiz.check("14-climb", jump).text


@pytest.mark.parametrize(
    ("price", "is_rounded"), [(0.33, True), ("0.333", True), (0.25, False), (2 / 3, False)]
)
def test_a_rounded_decimal_is_told_to_be_exact(price, is_rounded):
    feedback = lv.quiz.check("17-to-the-end", [(6, 7, 5), (1, 0.5, price)])
    assert "Step 2: At these prices" in str(feedback)
    assert ("If you rounded" in str(feedback)) == is_rounded
