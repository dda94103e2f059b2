"""The dual simplex method."""

from collections.abc import Iterator
from random import Random

from lpviz.engines.referees.dual_pivots import DualPivotReferee
from lpviz.engines.simplex.warm import dictionary
from lpviz.examples.classic import P
from lpviz.formats.text.parse import parse
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.dictionaries import compare, pivoting, read, typed
from lpviz.quiz.drills import dual_simplex
from lpviz.quiz.exercises import EXERCISES
from lpviz.quiz.functions import algorithm
from lpviz.quiz.sheets import Ask, Sheet, Worked

_SOLVED = parse("max 4x1 + 5x2; x1 + x2 <= 7; x1 + 2x2 <= 10; x >= 0")

EXERCISES["09-who-enters"] = kinds.choice(
    ("x2", "Its ratio is 6/3 = 2, against 4 for x1, and x3 pushes the wrong way."),
    ("x1", "Its ratio is 4/1. Another variable repairs x5 more cheaply, unit for unit."),
    ("x3", "It lowers z least for each unit, but raising x3 makes x5 more negative still."),
)

EXERCISES["09-new-product"] = kinds.number(
    (3, "It is positive, so the product enters, by a primal pivot."),
    (8, "That is what the column costs at these prices. Compare it with what the product earns."),
    (4, "Weigh each entry of the column by its row's price; do not just add them."),
    (11, "That is its profit. What it uses must be paid for, at the rows' prices."),
    hint="Take the price of its column from its profit.",
)

EXERCISES["09-flip-or-pivot"] = kinds.number(
    (3, "x2 reaches its upper bound 7 there, so this is a pivot in which u2 = 7 − x2 leaves."),
    (6, "x3 allows that much, but x1 and x2 both have upper bounds to watch."),
    (5, "That is the bound of x1 itself. But x2 rises with x1, and has an upper bound too."),
    hint="Find when each basic variable meets a bound, and when x1 meets its own.",
)

EXERCISES["09-dual-pivots"] = Worked(
    dual_simplex.sheet, parse("max -5x1 - 4x2; x1 + 2x2 >= 6; x1 + x2 >= 4; x >= 0")
)


def _repair(problem: Problem) -> Sheet:
    referee = DualPivotReferee(problem)
    referee.now = now = dictionary(problem, ["x1", "x2", "x5"])
    entry = yield Ask("the old dictionary with the row of x5 added", typed(now))
    advice = "Keep the old rows. Put those of x1 and x2 into the new row's slack."
    compare(read(entry, [now]), now, advice=advice)
    return (yield from pivoting(referee, dual_simplex.most_negative))


EXERCISES["09-repair"] = Worked(_repair, _SOLVED.with_row([2, 3], "<=", 15))

EXERCISES["09-beyond-repair"] = kinds.certificate(_SOLVED.with_row([3, 4], ">=", 26))


def _dual_feasible(random: Random) -> Iterator[Problem]:
    awkward = (
        "-2x1 - 3x2; x1 + 3x2 >= 6",  # the smaller cost is not the smaller ratio
        "-x1 - 3x2; -x1 + x2 >= 2",  # a variable that pushes the wrong way
        "-x1 - 2x2; x1 + 2x2 >= 4",  # a tie
        "0x1 - x2; x1 + x2 >= 3; x1 <= 2",  # a ratio of 0
        "-x1 - x2; x1 + x2 >= 3; x1 + 2x2 <= 2",  # infeasible
        "-x1 - x2; x1 - x2 <= 0",  # optimal already
    )
    yield from (parse(f"max {text}; x >= 0") for text in awkward)
    for n, m in [(2, 3), (3, 3), (3, 4)] * 6:
        A = [[random.randint(-4, 2) for _ in range(n)] for _ in range(m)]
        c = [random.randint(-6, -1) for _ in range(n)]
        yield Problem(c, A, [random.randint(-9, 3) for _ in A], sense="max")


EXERCISES["09-dual-simplex"] = algorithm(
    "dual_simplex", _dual_feasible, "Ties and infeasible problems are among them."
)

# For older copies of the lecture.

EXERCISES["09-after-the-row"] = kinds.optimum(P.with_row([1, 2], "<=", 660))

EXERCISES["09-certificate"] = kinds.certificate(P.with_row([1, 3], ">=", 1100))

EXERCISES["09-worth-making"] = kinds.number(
    (8, "At the prices (0, 5, 1) the column costs 0 + 5 + 3 = 8, and only a larger profit enters."),
    (6, "Weigh each entry of the column by its row's price; do not just add them."),
    (5, "That is the cost in row 2 alone. Row 3 is tight as well, and has the price 1."),
    hint="Price each entry of the column by its row, and add up.",
)
