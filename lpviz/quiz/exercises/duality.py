"""Duality, the dual simplex method and sensitivity."""

from lpviz.examples.classic import P
from lpviz.formats.text.parse import parse
from lpviz.quiz import kinds
from lpviz.quiz.exercises import EXERCISES

EXERCISES["06-best-bound"] = kinds.best_bound(
    parse("max 5x1 + 4x2; x1 + x2 <= 6; 2x1 + x2 <= 8; x >= 0")
)


EXERCISES["06-write-the-dual"] = kinds.dual(
    parse("max 3x1 + x2; x1 + 2x2 = 4; x1 - x2 >= 1; x1 >= 0")
)


EXERCISES["06-prices-from-a-point"] = kinds.best_bound(
    parse("max x1 + 2x2 + x3 + x4; x1 + 2x2 + x3 <= 2; x2 + x4 <= 1; x1 + 2x3 <= 1; x >= 0")
)


EXERCISES["06-which-outcome"] = kinds.choice(
    ("infeasible", "Any feasible x would put a floor under the dual's objective."),
    ("unbounded", "An unbounded primal has feasible points, and each is a floor for the dual."),
    ("optimal", "By strong duality the dual would then have an optimum too."),
)

EXERCISES["06-game-value"] = kinds.number(
    ("1/7", "Rows played (3/7, 4/7) guarantee 1/7, and columns played (2/7, 5/7) allow no more."),
    (-1, "That is what the first row alone guarantees. Mixing the rows does better."),
    (1, "The column player can hold you to 1 with one column, and to less by mixing."),
    ("1/4", "That is the mean of the entries; the best mix is not half and half."),
)

EXERCISES["09-who-enters"] = kinds.choice(
    ("x2", "Its ratio is 6/3 = 2, against 4 for x1, and x3 pushes the wrong way."),
    ("x1", "Its ratio is 4/1. Another variable repairs x5 more cheaply, unit for unit."),
    ("x3", "It lowers z least for each unit, but raising x3 makes x5 more negative still."),
)

EXERCISES["09-after-the-row"] = kinds.optimum(P.with_row([1, 2], "<=", 660))


EXERCISES["09-certificate"] = kinds.certificate(P.with_row([1, 3], ">=", 1100))


EXERCISES["09-worth-making"] = kinds.number(
    (8, "At the prices (0, 5, 1) the column costs 0 + 5 + 3 = 8, and only a larger profit enters."),
    (6, "Weigh each entry of the column by its row's price; do not just add them."),
    (5, "That is the cost in row 2 alone. Row 3 is tight as well, and has the price 1."),
)

EXERCISES["09-flip-or-pivot"] = kinds.number(
    (3, "x2 reaches its upper bound 7 there, so this is a pivot in which u2 = 7 − x2 leaves."),
    (6, "x3 allows that much, but x1 and x2 both have upper bounds to watch."),
    (5, "That is the bound of x1 itself. But x2 rises with x1, and has an upper bound too."),
)

EXERCISES["10-one-more-day"] = kinds.number(
    (270, "11 days is within labour's range, so the price of 10 holds all the way."),
    (260, "Labour is tight and has a price, so another day does raise the profit."),
    (10, "That is the gain. The question asks for the whole profit."),
)

EXERCISES["10-range-of-chairs"] = kinds.number(
    (30, "At 30 the reduced cost of x3 reaches 0, and the whole labour edge is optimal."),
    (15, "That is the lower end, where the reduced cost of x4 reaches 0."),
    (10, "That is the change δ. Add it to the 20 that a chair earns now."),
    (40, "That is the upper end for tables. Use the row of x2."),
)

EXERCISES["10-lorry-load"] = kinds.number(
    (40, "Four boards are worth 10 each, and the other six lie unused."),
    (100, "The price of 10 holds only up to 20 boards. What are the others worth?"),
    (0, "The last boards are worth nothing, but the first few are."),
)

EXERCISES["10-selling-at-a-kink"] = kinds.number(
    (14, "To the left of 13 the slope is 14, although another board would earn only 10."),
    (10, "That is what one more board would earn. Selling moves to the left of the breakpoint."),
    (12, "The optimum has no single slope here, and the mean of the two is the slope nowhere."),
)

EXERCISES["10-both-fall"] = kinds.number(
    (4, "The plan is x1 = 6 and x2 = 4 − t, and the chairs run out at t = 4."),
    (2, "The range of labour alone ends there. With the wood falling too, x2 lasts longer."),
    (3, "That is where the range of wood alone ends. With labour falling too, x5 grows."),
)
