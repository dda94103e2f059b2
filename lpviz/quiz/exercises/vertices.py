"""A first look, linear programs, their forms, and vertices."""

from typing import Any

from lpviz.engines.vertices.bases import bases
from lpviz.engines.vertices.outline import polyhedron
from lpviz.examples.classic import R
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import brief, brief_point, dot, joined, vector, whole
from lpviz.model.problem import require_problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_items, as_point, as_word
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.models import compare_models

_WORKSHOP = """
    max p x + 20y
    wood: 2x + y <= 16
    labour: x + y <= 10
    varnish: x + 3y <= 24
    x, y >= 0
"""
_SMALL = "max x1 + x2; x1 + 2x2 <= 8; 3x1 + x2 <= 9; x1, x2 >= 0"

EXERCISES["00-any-point"] = kinds.feasible(R)

EXERCISES["00-read-the-slider"] = kinds.number(
    (20, "It is reached at (2, 3)."),
    ("332/11", "That is the optimum at b = 20. Move the slider to 13 first."),
)

EXERCISES["00-type-it"] = kinds.model(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["00-solve-it"] = kinds.optimum(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["01-best-plan"] = kinds.optimum(parse(_WORKSHOP, p=10))

EXERCISES["01-write-a-model"] = kinds.model(
    parse("min 3x + 2y; protein: 2x + y >= 8; fibre: x + 2y >= 7; stock: y <= 6; x, y >= 0")
)

EXERCISES["01-which-outcome"] = kinds.status(
    parse("max x1 - 2x2; x1 - x2 <= 2; -2x1 + x2 <= 1; x >= 0")
)

EXERCISES["01-tie"] = kinds.number(
    (40, "The level lines are then parallel to the wood row, and (6, 4) and (8, 0) both earn 320."),
    (20, "At 20 the level lines are parallel to the labour row, so that edge ties instead."),
    ("20/3", "There the level lines are parallel to the varnish row, not the wood row."),
    (10, "The ratio is upside down: p : 20 must equal the wood row's 2 : 1."),
)

EXERCISES["01-biggest-order"] = kinds.number(
    (8, "Only the plan (0, 8) is left then, and it uses all the varnish."),
    (10, "Labour allows 10 chairs, but check the varnish."),
    (16, "Wood allows 16 chairs, but the other rows must hold too."),
)


@exercise("02-inequality-form")
def inequality_form(answer: Any) -> Feedback:
    theirs = parse(answer) if isinstance(answer, str) else require_problem(answer, "the answer")
    if theirs.sense != "max":
        return wrong("Inequality form maximises. Negate the objective.")
    for i, relation in enumerate(theirs.relations):
        if relation != "<=":
            cure = "Multiply it by -1" if relation == ">=" else "Write it as two inequalities"
            return wrong(f"Your row {i + 1}, {theirs.row_text(i)}, is not a ≤ row. {cure}.")
    if any(low != 0 or high is not None for low, high in theirs.bounds):
        return wrong("In inequality form every variable has the bound ≥ 0, and no other.")
    return compare_models(parse("max -2x - y; x + y >= 3; x - y = 1; x, y >= 0"), theirs)


@exercise("02-way-back")
def way_back(answer: Any) -> Feedback:
    point = as_point(answer, 3)
    if point == vector((2, 0, "1/2"), "x"):
        return right("Only the difference of the two parts matters, and the value is 13/2.")
    if point[0] != 2 or point[1]:
        return wrong("x1 and x2 were not changed by the conversion, so they keep their values.")
    slip = "Subtract the parts" if 2 * point[2] == 7 else "Check x3"
    return wrong(f"{brief_point(point)} is not it. {slip}: x3 = x3⁺ - x3⁻.")


EXERCISES["02-best-constant"] = kinds.number(
    (3, "It is the median: moving either way takes you away from more numbers than toward."),
    (6, "That is the mean, which is best for squared misses. Moving down brings four nearer."),
    ("21/2", "That is halfway between the extremes, which is best for the worst miss."),
    (21, "That is the least total miss. The question asks for the number that achieves it."),
)

EXERCISES["02-safest-mix"] = kinds.number(
    ("3/7", "Both replies then pay you 1/7 on average."),
    ("1/2", "An even mix wins 1/2 against column 1 but 0 against column 2, so it is sure of 0."),
    ("2/7", "That balances the two rows, which is the column player's task. Use the columns."),
    ("1/7", "That is the amount you can guarantee. The question asks for the chance p."),
)

EXERCISES["02-cheapest-assignment"] = kinds.number(
    (8, "Worker 1 takes job 2, so that worker 2 can have job 1."),
    (13, "That gives worker 1 the cheapest job first, and leaves dear ones for the others."),
    (7, "That gives every worker their own cheapest job, but two of them want job 1."),
)


@exercise("03-basic-solution")
def basic_solution(answer: Any) -> Feedback:
    point, found = as_point(answer, 2), bases(parse(_SMALL))
    if point == found.find(["x2", "x3"]).x:
        return right("Row 1 then gives x3 = -10, so this basic solution is not feasible.")
    for other in (basis for basis in found if basis.x == point):
        return wrong(f"That is the basic solution of ({', '.join(other.basic)}). Set x1 = x4 = 0.")
    return wrong(f"At {brief_point(point)}, x1 and the slack x4 of row 2 are not both 0.")


@exercise("03-name-the-basis")
def name_the_basis(answer: Any) -> Feedback:
    names = [as_word(item) for item in as_items(answer)]
    if set(names) == {"x2", "x4"}:
        return wrong("Those two are 0 at (3, 0), so they are the nonbasic variables.")
    if len(set(names)) != 2 or not set(names) <= {"x1", "x2", "x3", "x4"}:
        return wrong("There are two rows, so name two of x1, x2, x3 and x4.")
    if (x := bases(parse(_SMALL)).find(names).x) != as_point((3, 0), 2):
        return wrong(f"The basis of {joined(names)} has its point at {brief_point(x)}.")
    return right("x1 = 3 and x3 = 5 are the only variables that are not 0 there.")


@exercise("03-weights")
def weights(answer: Any) -> Feedback:
    shares = as_point(answer, 3)
    made = tuple(dot(shares, as_point(row, 3)) for row in ((0, 5, 0), (0, 0, 4)))
    if made != as_point((2, 2), 2):
        return wrong(f"Those weights make the point {brief_point(made)}.")
    if (total := shares[0] + shares[1] + shares[2]) != 1:
        return wrong(f"The weights must add up to 1; yours add up to {brief(total)}.")
    return right("None is negative, so (2, 2) lies in the triangle of these three vertices.")


@exercise("03-extreme-ray")
def extreme_ray(answer: Any) -> Feedback:
    problem = parse("max x1 + x2; x1 - 2x2 <= 2; -3x1 + x2 <= 3; x1, x2 >= 0")

    way = as_point(answer, 2)
    if not any(way):
        return wrong("A ray needs a direction other than (0, 0).")
    if whole(way) in map(whole, polyhedron(problem).rays):
        return right("The two extreme rays are (2, 1) and (1, 3), along the endless edges.")
    if broken := problem.replace(b=[0, 0]).violations(way):
        barrier = broken[0].rpartition(" by ")[0]
        return wrong(f"Far enough along {brief_point(way)}, you break {barrier}.")
    return wrong(f"{brief_point(way)} is a ray, but it lies between two others.")


EXERCISES["03-count-vertices"] = kinds.number(
    (0, "The strip holds a line along (1, -1), so every point is the middle of a segment."),
    (2, "The two rows are parallel, so their lines never cross."),
    (4, "There would be four if x, y ≥ 0, but both variables are free."),
)
