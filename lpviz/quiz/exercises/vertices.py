"""A first look, linear programs, their forms, and vertices."""

from lpviz.engines.vertices.bases import bases
from lpviz.formats.text.parse import parse
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import Vector, brief_point, dot, joined, vector, whole
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_model, reads_point
from lpviz.quiz.models import cited, compare_models

_WORKSHOP = "wood: 2x + y <= 16; labour: x + y <= 10; varnish: x + 3y <= 24; x, y >= 0"
_SMALL = "max x1 + x2; x1 + 2x2 <= 8; 3x1 + x2 <= 9; x1, x2 >= 0"

EXERCISES["00-any-point"] = kinds.feasible(
    parse("max 7x1 + 2x2; -x1 + 2x2 <= 4; 5x1 + x2 <= 20; 2x1 + 2x2 >= 7; x >= 0")
)

EXERCISES["00-read-the-slider"] = kinds.number(
    (20, "It is reached at (2, 3)."),
    ("332/11", "That is the optimum at b = 20. Move the slider to 13 first."),
)

EXERCISES["00-type-it"] = kinds.model(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["00-solve-it"] = kinds.optimum(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["01-best-plan"] = kinds.optimum(parse(f"max 10x + 20y; {_WORKSHOP}"))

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


@exercise("02-inequality-form", reads_model)
def inequality_form(theirs: Problem) -> Feedback:
    if theirs.sense != "max":
        return wrong("Inequality form maximises. Negate the objective.")
    for i, relation in enumerate(theirs.relations):
        if relation != "<=":
            cure = "Multiply it by -1" if relation == ">=" else "Write it as two inequalities"
            return wrong(f"Your {cited(theirs, ('row', i))} is not a ≤ row. {cure}.")
    if any(low != 0 or high is not None for low, high in theirs.bounds):
        return wrong("In inequality form every variable has the bound ≥ 0, and no other.")
    return compare_models(parse("max -2x - y; x + y >= 3; x - y = 1; x, y >= 0"), theirs)


EXERCISES["02-way-back"] = kinds.point(
    "x1 x2 x3",
    ((2, 0, "1/2"), "Only the difference of the two parts matters, and the value is 13/2."),
    ((2, 0, "7/2"), "That adds the parts. Subtract them: x3 = x3⁺ - x3⁻."),
    otherwise="The conversion left x1 and x2 as they were, and x3 = x3⁺ - x3⁻.",
)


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


@exercise("03-basic-solution", reads_point("x1 x2"))
def basic_solution(point: Vector) -> Feedback:
    if point == vector((0, 9), "x"):
        return right("Row 1 then gives x3 = -10, so this basic solution is not feasible.")
    for names in (", ".join(basis.basic) for basis in bases(parse(_SMALL)) if basis.x == point):
        return wrong(f"That is the basic solution of ({names}). Set x1 = x4 = 0.")
    return wrong(f"At {brief_point(point)}, x1 and the slack x4 of row 2 are not both 0.")


@exercise("03-name-the-basis")
def name_the_basis(answer: object) -> Feedback:
    names = sorted(as_members(answer, ["x1", "x2", "x3", "x4"], "basis basic"))
    if names == ["x2", "x4"]:
        return wrong("Those two are 0 at (3, 0), so they are the nonbasic variables.")
    if len(names) != 2:
        return wrong("There are two rows, so name two of x1, x2, x3 and x4.")
    if (x := bases(parse(_SMALL)).find(names).x) != vector((3, 0), "x"):
        return wrong(f"The basis of {joined(names)} has its point at {brief_point(x)}.")
    return right("x1 = 3 and x3 = 5 are the only variables that are not 0 there.")


EXERCISES["03-weights"] = kinds.weights(
    [(0, 0), (5, 0), (0, 4)],
    (2, 2),
    "None is negative, so (2, 2) lies in the triangle of these three vertices.",
    convex=True,
)


@exercise("03-extreme-ray", reads_point("x1 x2", "ray"))
def extreme_ray(way: Vector) -> Feedback:
    problem = parse("max x1 + x2; x1 - 2x2 <= 2; -3x1 + x2 <= 3; x1, x2 >= 0")
    if not any(way):
        return wrong("A ray needs a direction other than (0, 0).")
    if whole(way) in ((2, 1), (1, 3)):
        return right("The two extreme rays are (2, 1) and (1, 3), along the endless edges.")
    for source in (row.source for row in as_inequalities(problem) if dot(row.a, way) > 0):
        return wrong(f"Far enough along {brief_point(way)}, you break {cited(problem, source)}.")
    return wrong(f"{brief_point(way)} is a ray, but it lies between two others.")


EXERCISES["03-count-vertices"] = kinds.number(
    (0, "The strip holds a line along (1, -1), so every point is the middle of a segment."),
    (2, "The two rows are parallel, so their lines never cross."),
    (4, "There would be four if x, y ≥ 0, but both variables are free."),
)
