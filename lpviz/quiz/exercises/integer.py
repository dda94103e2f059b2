"""Integer models, branch and bound, and cuts."""

from fractions import Fraction
from itertools import product

from lpviz.engines.integer.branch_and_bound import branch_and_bound
from lpviz.engines.integer.rounding import chvatal_gomory
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, brief_point, dot, joined, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, as_points, plain
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import as_function
from lpviz.quiz.kinds import reads_model, reads_point
from lpviz.quiz.models import compare_models

_FLEET = parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")

EXERCISES["11-best-fleet"] = kinds.optimum(
    parse("max 5x + 8y; drivers: x + y <= 6; money: 5x + 9y <= 41; x, y >= 0; x, y integer")
)


@exercise("11-hull-vertices")
def hull_vertices(answer: object) -> Feedback:
    problem = parse("max x + y; 2x + 3y <= 7; x, y >= 0")
    given = as_points(answer, problem.names, "vertices")
    wanted = [vector(x, "x") for x in ((0, 0), (3, 0), (2, 1), (0, 2))]
    for point in given:
        if any(x % 1 for x in point):
            return wrong(f"{brief_point(point)} is not whole, but every vertex of the hull is.")
        if fault := kinds.breach(problem, point):
            return wrong(fault)
        if point not in wanted:
            return wrong(f"{brief_point(point)} is feasible, but the band does not bend there.")
    if len(set(given)) < len(wanted):
        return wrong("A vertex is missing: some feasible integer point lies outside your polygon.")
    return right("The hull's sloping rows are x + y ≤ 3 and x + 2y ≤ 4.")


EXERCISES["11-smallest-m"] = kinds.number(
    (16, "With y = 1 the row reads 3x1 + 2x2 ≤ 26, which the whole box meets."),
    (26, "26 is correct but not the smallest: the right side already has 10."),
    (8, "That lets x1 reach 6, but (6, 4) must be allowed too."),
)

EXERCISES["11-ring-gap"] = kinds.number(
    ("1/2", "The row x1 + … + x5 ≤ 2 would close it."),
    ("3/2", "Only neighbours clash here, so more than one meeting can be chosen."),
    ("5/2", "That is the relaxation's optimum; subtract the integer optimum."),
    (2, "That is the integer optimum; the gap is its distance from the relaxation's."),
    (0, "Try x = 1/2 for every meeting in the relaxation."),
)


@exercise("11-projects", reads_model)
def projects(theirs: Problem) -> Feedback:
    ours = parse("max 4a + 3b + 2c; a + b <= 1; c <= b; a, b, c binary")
    for plan in product((0, 1), repeat=3) if set(theirs.names) == set(ours.names) else ():
        done = [name for name, x in zip(ours.names, plan, strict=True) if x]
        is_allowed = not ours.violations(plan)
        if is_allowed == bool(theirs.violations([int(name in done) for name in theirs.names])):
            doing = f"Doing {joined(done)} and nothing else" if done else "Doing nothing"
            verdict = "allowed" if is_allowed else "forbidden"
            return wrong(f"{doing} should be {verdict}, but your model disagrees.")
    return compare_models(ours, theirs)


@exercise("12-split", reads_point("p q"))
def split(ends: Vector) -> Feedback:
    (p, q), value = ends, Fraction(-7, 3)
    if value <= p or value >= q:
        child = f"x3 ≤ {brief(p)}" if value <= p else f"x3 ≥ {brief(q)}"
        return wrong(f"The child {child} still holds -7/3, so its optimum would not change.")
    if p < -3 or q > -2:
        return wrong(f"The whole number {-3 if p < -3 else -2} is in neither child.")
    if p != -3 or q != -2:
        return wrong("That split is valid, but whole numbers for p and q remove more.")
    return right("The strip between -3 and -2 holds the optimum and no integer point.")


@exercise("12-which-split")
def which_split(answer: object) -> Feedback:
    reasons = {
        "2": "Node 2 has an integer optimum, so nothing better is left in it.",
        "3": "By the time node 3 is solved, node 2 has raised the incumbent to 53.",
        "4": "Node 4 is empty, and so its children would be.",
    }
    if not (chosen := as_members(answer, ["1", *reasons])):
        return wrong("One node is fractional and has a bound that beats every incumbent here.")
    if extra := chosen - {"1"}:
        return wrong(reasons[min(extra)])
    return right("Only node 1 can still hold something better than 53.")


EXERCISES["12-gap"] = kinds.number(
    ("25/2", "The node with bound 78 will be pruned unsolved."),
    (5, "That uses the bound 84, but the optimum could be in the node with bound 90."),
    (10, "That is the distance; divide it by the incumbent's value."),
    ("100/9", "Divide by the incumbent's value, not by the bound."),
    ("1/8", "That is the gap as a share; give it in per cent."),
    per_cent=True,
)

EXERCISES["12-round-the-bound"] = kinds.number(
    (42, "The objective is a multiple of 3, so the bound 44.5 is as good as 42."),
    (44, "The objective is whole, but more is true: 6 and 9 have a common factor."),
    (45, "45 prunes it, but so does a smaller value: the objective cannot equal 44.5."),
    ("89/2", "That prunes it, but the objective cannot equal 44.5 at an integer point."),
)


@exercise("12-own-rule")
def own_rule(answer: object) -> Feedback:
    rule = as_function(answer)
    nodes = branch_and_bound(_FLEET, branch=lambda x: plain(rule(x), keep_text=True)).result.nodes
    if nodes > 7:
        return wrong(f"Your rule takes {nodes} nodes. Try the other variable at the root.")
    return right(f"Your rule takes {nodes} nodes.")


EXERCISES["13-round-a-row"] = kinds.row(
    "x y",
    "<=",
    ((1, 1, 5), "It removes the vertex (17/3, 0)."),
    ((1, 2, 5), "Rounding 5/3 up is not valid: (0, 3) is feasible and breaks your cut."),
    ((1, 2, 6), "That rounds to the nearest. The theorem rounds every number down."),
    ((1, 1, 6), "That is valid but removes nothing. Round the right side down too."),
    ((3, 5, 17), "That is the row itself. Divide by 3, then round each number down."),
    otherwise="Start from x + 5/3 y ≤ 17/3, and round each number down.",
    own="a,b",
)


EXERCISES["13-fractional-cut"] = kinds.row(
    "x3 x4",
    ">=",
    ((1, 3, 1), "In whole numbers it reads x3 + 3x4 ≥ 1."),
    ((3, 1, 1), "The signs are the dictionary's. Move x3 and x4 to the left side first."),
    ((1, -1, 1), "A fractional part is never negative: -1/4 rounds down to -1."),
    ((1, 1, 1), "The fractional part of -1/4 is 3/4, since -1/4 rounds down to -1."),
    otherwise="Take fractional parts in x1 + 9/4 x3 - 1/4 x4 = 9/4.",
)


@exercise("13-find-multipliers", reads_point("y1 y2", "duals"))
def find_multipliers(y: Vector) -> Feedback:
    if min(y) < 0:
        return wrong("A negative multiplier turns its row round. Add a whole number to it.")
    cut = chvatal_gomory(_FLEET, y)
    if dot(cut.a, (Fraction(9, 4), Fraction(15, 4))) > cut.b:
        return right(f"Your cut is {cut.label}.")
    return wrong(
        f"Your multipliers give {cut.label}, which the optimum meets. Rounding must gain more on "
        "the right side than it loses on the left."
    )


@exercise("13-mixed-cut", reads_point("p q"))
def mixed_cut(cut: Vector) -> Feedback:
    p, q = cut
    if p != Fraction(1, 2):
        return wrong("A positive coefficient of a continuous variable stays as it is.")
    if q == 1:
        return right("Both x1 = 2 with s = 2/3 and x1 = 3 with t = 1/3 lie on it.")
    if q < 1:
        return wrong("That removes the feasible point x1 = 3, s = 0, t = 1/3.")
    return wrong("That is valid but weak. The factor on -2 is -f0 / (1 - f0), with f0 = 1/3.")
