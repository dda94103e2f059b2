"""The subgradient method and Lagrangian relaxation."""

from lpviz.engines.subgradient.lagrangian import lagrangian
from lpviz.examples.classic import P
from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.quiz import kinds
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_point


@exercise("14-along-the-ridge", reads_point("s1 s2", "subgradient", floats=True))
def along_the_ridge(s: Vector) -> Feedback:
    if not 1 <= s[0] <= 2 or s[1] != 4 * s[0] - 6:  # the segment from (1, -2) to (2, 2)
        return wrong(
            f"{brief_point(s)} is not on the segment between the slopes of the two active "
            "pieces, so it is no subgradient there."
        )
    if s[1]:
        return wrong(f"{brief_point(s)} is a subgradient, but its second entry is not 0.")
    return right("It is the average of (1, -2) and (2, 2), and unlike (1, -2) it leads uphill.")


EXERCISES["14-next-iterate"] = kinds.point(
    "x1 x2",
    ((3, 0.8), "The second piece is the lowest, at -1, and the value rises to 3/5."),
    ((5, 1.2), "That steps against the subgradient. To maximise, add θ times it."),
    ((4.2, 0.6), "That follows piece 1, which is the highest at (4, 1), not the lowest."),
    ((4.4, 1.4), "That follows piece 3, which is not the lowest at (4, 1)."),
    ((4.2, 1), "That follows piece 4, which is not the lowest at (4, 1)."),
    ((4, 1.2), "That follows piece 5, which is not the lowest at (4, 1)."),
    otherwise="Find the lowest piece at (4, 1), and add 1/5 of its slope to the point.",
    floats=True,
)


EXERCISES["14-polyak-step"] = kinds.number(
    ("2/5", "It is the θ at the bottom of the distance chart."),
    (2, "That is the gap. Divide it by the squared length of the subgradient."),
    ("4/5", "There the distance is back to what it was. Polyak's step is half of that."),
)

EXERCISES["14-how-many-steps"] = kinds.number(
    (40_000, "Each further digit costs a hundred times as many steps."),
    (200, "That is the square root of the number of steps."),
)

EXERCISES["14-safe-rule"] = kinds.choice(
    ("b", "These steps shrink to 0 and their sum grows without limit."),
    ("a", "These steps never shrink, so the bound stops at θ‖s‖²/2 and not at 0."),
    ("c", "These steps add up to less than 2, so a distant start never arrives."),
)

EXERCISES["15-one-bound"] = kinds.number(
    (2000, "The subproblem picks (0, 300), which earns 1200, and y·b adds 800."),
    (1200, "That leaves out the constant y·b, which is 2 · 400."),
    (1800, "At this price x1 loses 1 a unit, so the subproblem leaves it at 0, not 200."),
    (1900, "That is the optimum of P. This price gives a looser bound."),
)


@exercise("15-best-price", reads_point("y", "y"))
def best_price(y: Vector) -> Feedback:
    if y[0] < 0:
        return wrong("A negative price rewards breaking a ≤ row, so it need not give a bound.")
    here = lagrangian(P, [2]).at(y)
    if y[0] == 1:
        return right(f"The bound is {brief(here.value)}, the optimum of P.")
    advice = "is broken, so raise" if y[0] < 1 else "has slack, so lower"
    return wrong(f"The bound is {brief(here.value)}. There the priced row {advice} the price.")


EXERCISES["15-which-sign"] = kinds.choice(
    ("nonnegative", "Then y·(b − a·x) ≤ 0 at feasible points, so L(y) is a lower bound."),
    ("nonpositive", "That suits a ≥ row of a max problem. Here L must lie below the optimum."),
    ("free", "Only an equality has b − a·x = 0 at every feasible point."),
)

EXERCISES["15-update"] = kinds.number(
    (0, "The step leads to -1/2, and the projection brings it back to 0."),
    ("-1/2", "On this row a multiplier below 0 need not give a bound. Project it back."),
    ("5/2", "The row has slack, so its price should fall: L is minimised, against the slope."),
)

EXERCISES["15-hull-bound"] = kinds.number(
    ("9/2", "The hull is x1 + x2 ≤ 2, and the priced row meets its edge at (1/2, 3/2)."),
    ("11/2", "That is the LP bound. The subproblem's hull is smaller than 2x1 + 2x2 ≤ 5."),
    (4, "That is the integer optimum. The priced row may cut the hull between whole points."),
)
