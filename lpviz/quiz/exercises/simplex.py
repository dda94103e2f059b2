"""The simplex method, phase one and degeneracy."""

from lpviz.engines.simplex.advice import judge
from lpviz.engines.simplex.revised import revised
from lpviz.engines.simplex.warm import dictionary
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, dot
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_words
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_point

_DRILL = parse("max 2x1 + 5x2; x1 + 2x2 <= 10; -x1 + x2 <= 2; x1 - x2 <= 1; x >= 0")


@exercise("04-first-pivot")
def first_pivot(answer: object) -> Feedback:
    start = dictionary(_DRILL)
    entering, leaving = as_words(answer, ["entering", "leaving"], "entering,leaving")
    if entering not in start.nonbasic or leaving not in start.basis:
        return wrong("Name the entering variable, which is nonbasic now, and then a basic one.")
    if entering != max(start.candidates(), key=start.reduced_cost):
        return wrong(f"{entering} would help, but Dantzig's rule takes the largest reduced cost.")
    return Feedback(leaving in start.blocking(entering), judge(start, entering, leaving))


EXERCISES["04-new-rate"] = kinds.number(
    (7, "Now z = 10 + 7x1 - 5x4."),
    (2, "That is the old reduced cost. Solve the leaving row for x2 and substitute it into z."),
    (-3, "Check a sign: x4 = 2 + x1 - x2 gives x2 = 2 + x1 - x4."),
)

EXERCISES["04-finish"] = kinds.optimum(_DRILL)


@exercise("04-multipliers", reads_point("y1 y2 y3", "duals x"))
def multipliers(y: Vector) -> Feedback:
    data = revised(dictionary(_DRILL))
    for name in ("x5", "x1", "x2"):
        if (price := dot(y, data.columns[name])) != data.costs[name]:
            return wrong(
                f"y times the column of {name} is {brief(price)}, "
                f"but it must equal the cost of {name}, which is {brief(data.costs[name])}."
            )
    return right("The reduced costs of x3 and x4 are then -7/3 and -1/3, so the basis is optimal.")


@exercise("04-ray", reads_point("x1 x2", "ray"))
def ray(way: Vector) -> Feedback:
    x3 = 2 * way[0] - way[1]
    for name, rate in zip(("x1", "x2", "x3"), (*way, x3), strict=True):
        if rate < 0:
            return wrong(f"Along that direction {name} falls, so in the end it turns negative.")
    if (gain := way[0] - 2 * x3) <= 0:
        return wrong(f"That way x3 changes by {brief(x3)} a step, and z by {brief(gain)}: no gain.")
    return right(f"No variable falls that way, and z gains {brief(gain)} with each step.")


EXERCISES["05-shortfall"] = kinds.number(
    (1, "At a0 = 1 the loosened rows leave just the point (2, 3)."),
    (0, "An optimum of 0 would mean that the rows can all hold, and they cannot."),
    (3, "That loosens the first row alone. The same a0 loosens the other two as well."),
    (6, "That is where phase one starts, at the origin. It can do better."),
)

EXERCISES["05-equations"] = kinds.optimum(
    parse("max 2x1 + 3x2; x1 + x3 - x4 = 4; x2 - x3 + 2x4 = 2; -x1 + x2 + x5 = 4; x >= 0")
)

EXERCISES["05-break-the-tie"] = kinds.choice(
    ("x5", "Its limit ties with that of x4 on ε, and has less of ε²."),
    ("x3", "x3 has the smallest value, but the others fall twice as fast. Compare the ratios."),
    ("x4", "x4 and x5 tie on ε, so look at ε², which is far larger than ε³."),
)

EXERCISES["05-count-bases"] = kinds.number(
    (6, "Any two of the four lines through it fix the point."),
    (1, "Only a vertex that is not degenerate has a single basis."),
    (3, "That was the count before the new row."),
    (4, "Four lines meet there, and a basis picks a pair of them."),
    (12, "The order of the two nonbasic variables does not matter."),
)
