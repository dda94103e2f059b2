"""General kinds of question. Each takes an exercise's data and sentences, and gives its judge.

Where a kind takes pairs, each is an answer and what to say to it, and the first is the right one.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import islice

from lpviz.drawing.verdicts import result_sentence
from lpviz.engines.solve import settled, solve
from lpviz.model.certificates import summed_row
from lpviz.model.dual import dual as dual_of
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import (
    ZERO,
    Number,
    Vector,
    VectorLike,
    brief,
    brief_point,
    dot,
    joined,
    vector,
    whole,
)
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_number, as_option, as_point, as_problem, as_row, parts
from lpviz.quiz.feedback import Feedback, Judge, right, unusable, wrong
from lpviz.quiz.models import cited, compare_models, named

_CLOSE = "That is close. Give the exact value, with fractions such as 2/9 in place of decimals."
_NO_HINT = "Go through your working again, line by line."
_OUTCOMES = ("optimal", "infeasible", "unbounded")


def reads_point(
    names: Sequence[str], own: str = "x", *, floats: bool = False
) -> Callable[[Judge], Judge]:
    """For a judge of an exact vector. A method that works in `floats` may be a millionth off."""

    def judged(judge: Judge, answer: object) -> Feedback:
        # Prices may come as the primal's result or as the dual's, so each part gets a try.
        found = [judged_once(judge, part) for part in parts(answer, own)]
        return next(filter(None, found), found[0])

    def judged_once(judge: Judge, answer: object) -> Feedback:
        try:
            point = as_point(answer, names.split() if isinstance(names, str) else names)
        except LpvizError as error:
            return unusable(error)
        if floats:
            simple = [x.limit_denominator(100) for x in point]
            point = tuple(s if abs(s - x) < 1e-6 else x for s, x in zip(simple, point, strict=True))
        feedback = judge(point)
        is_close = not feedback and any(map(judge, islice(_unrounded(point), 30)))
        return wrong(_CLOSE) if is_close else feedback

    return lambda judge: partial(judged, judge)


def _rounding(point: Vector) -> list[Fraction]:
    """How far each entry may have been rounded: not at all if they are as simple as 0.25."""
    places = [next((k for k in range(2, 40) if 10**k % x.denominator == 0), 0) for x in point]
    decimals = [(x, k if x % 1 else 0) for x, k in zip(point, places, strict=True)]
    is_rounded = any(k and x.denominator > 10 for x, k in decimals)
    return [Fraction(1, 10 ** min(k, 6)) if k and is_rounded else ZERO for _, k in decimals]


def _unrounded(point: Vector) -> Iterator[Vector]:
    """The vectors of fractions that these decimals may stand for, the simplest first."""
    entries = list(zip(point, _rounding(point), strict=True))
    for q in range(1, 1000 if any(room for _, room in entries) else 0):
        if all(abs(round(x * q) - x * q) < room * q for x, room in entries if room):
            yield tuple(Fraction(round(x * q), q) if room else x for x, room in entries)


def reads_model(judge: Judge) -> Judge:
    """For a judge of a Problem. What the parser doubts in the text joins the feedback."""

    def judged(answer: object) -> Feedback:
        problem, doubts = as_problem(answer)
        feedback = judge(problem)
        return Feedback(feedback.correct, " Note: ".join([feedback.text, *doubts]))

    return judged


def number(
    solution: tuple[Number, str],
    *mistakes: tuple[Number, str],
    hint: str = "",
    per_cent: bool = False,
) -> Judge:
    """A wrong number gets its reason or the `hint`: a direction would invite bisection."""
    read = partial(as_number, per_cent=per_cent)
    target, known = read(solution[0]), {read(value): text for value, text in mistakes}

    def judge(answer: object) -> Feedback:
        if (value := read(answer)) == target:
            return right(solution[1])
        if value in known:
            return wrong(known[value])
        if value == -target:
            return wrong("The size is right; check the sign.")
        near = abs(target) / 200 if target % 1 else 0
        if value % 1 and abs(value - target) < max(near, *_rounding((value,))):
            return wrong(_CLOSE)
        return wrong(f"It is not {brief(value)}. {hint or _NO_HINT}")

    return judge


def choice(solution: tuple[str, str], *mistakes: tuple[str, str]) -> Judge:
    options = dict([solution, *mistakes])

    def judge(answer: object) -> Feedback:
        if (option := as_option(answer, options)) is None:
            return wrong(f"Answer {joined(sorted(map(repr, options)), 'or')}.")
        return Feedback(option == solution[0], options[option])

    return judge


def _look_up(
    key: Callable[[Vector], object], pairs: Sequence[tuple[VectorLike, str]], otherwise: str
) -> Judge:
    verdicts = {key(vector(x, "x")): Feedback(not k, text) for k, (x, text) in enumerate(pairs)}
    return lambda given: verdicts.get(key(given), wrong(otherwise))


def point(
    names: str, *pairs: tuple[VectorLike, str], otherwise: str, floats: bool = False
) -> Judge:
    return reads_point(names, floats=floats)(_look_up(tuple, pairs, otherwise))


def row(
    names: str, relation: str, *pairs: tuple[VectorLike, str], otherwise: str, own: str = ""
) -> Judge:
    """An inequality in two variables, of which any positive multiple will do."""
    judge = reads_point("p q r")(_look_up(whole, pairs, otherwise))
    return lambda answer: judge(as_row(answer, names.split(), relation, "p q r", own))


def weights(vectors: Sequence[VectorLike], target: VectorLike, why: str, *, convex: bool) -> Judge:
    """Nonnegative weights that make the target, and add up to 1 if the mixture is `convex`."""
    axes, goal = list(zip(*(vector(v, "v") for v in vectors), strict=True)), vector(target, "x")

    @reads_point([f"λ{k + 1}" for k in range(len(vectors))], "weights")
    def judge(shares: Vector) -> Feedback:
        if min(shares) < 0:
            return wrong(f"No weight may be negative, and yours has {brief(min(shares))}.")
        if (made := tuple(dot(shares, axis) for axis in axes)) != goal:
            return wrong(f"These weights give {brief_point(made)}, not {brief_point(goal)}.")
        if convex and sum(shares) != 1:
            return wrong(f"The weights must add up to 1; yours add up to {brief(sum(shares))}.")
        return right(why)

    return judge


def breach(problem: Problem, x: Vector) -> str:
    """A sentence on what the point breaks, or nothing if it is feasible."""
    broken = [
        f"{cited(problem, source)} by {brief(dot(a, x) - b)}"
        for a, b, source, _ in as_inequalities(problem)
        if dot(a, x) > b
    ]
    broken += [f"the integrality of {problem.names[j]}" for j in problem.integer if x[j] % 1]
    return f"{brief_point(x)} breaks {joined(broken[:3])}." if broken else ""


def feasible(problem: Problem) -> Judge:
    @reads_point(problem.names)
    def judge(x: Vector) -> Feedback:
        fault = breach(problem, x)
        return wrong(fault) if fault else right(f"{brief_point(x)} meets every constraint.")

    return judge


def optimum(problem: Problem) -> Judge:
    solved = cache(partial(settled, problem))

    @reads_point(problem.names)
    def judge(x: Vector) -> Feedback:
        if fault := breach(problem, x):
            return wrong(fault)
        best, value = solved(), problem.value(x)
        if best.objective == value:
            return right(f"{brief_point(x)} is optimal, with objective {brief(value)}.")
        opening = f"{brief_point(x)} is feasible, but"
        if direction := _better_direction(problem, x, best.ray, best.x):
            return wrong(f"{opening} moving along {brief_point(direction)} still improves it.")
        return wrong(f"{opening} another integer point does better than {brief(value)}.")

    return judge


def _better_direction(
    problem: Problem, point: Vector, ray: Vector | None, best: Vector | None
) -> Vector | None:
    """Along an axis if that will do, since it is the easiest to check and gives least away."""
    sign = 1 if problem.sense == "max" else -1
    tight = [i for i in range(problem.m) if dot(problem.A[i], point) == problem.b[i]]
    for j, cost in enumerate(problem.c):
        way = (sign * cost > 0) - (sign * cost < 0)
        axis = tuple(Fraction(way * (k == j)) for k in range(problem.n))
        if problem.integer:
            is_open = not problem.violations([p + d for p, d in zip(point, axis, strict=True)])
        else:
            rates = [(way * problem.A[i][j], problem.relations[i]) for i in tight]
            is_open = point[j] != problem.bounds[j][way > 0] and all(
                not rate or relation == ("<=" if rate < 0 else ">=") for rate, relation in rates
            )
        if way and is_open:
            return axis
    if ray or problem.integer or not best:
        return ray
    return tuple(map(Fraction, whole([b - p for b, p in zip(best, point, strict=True)])))


def status(problem: Problem) -> Judge:
    def judge(answer: object) -> Feedback:
        if (word := as_option(answer, _OUTCOMES, "status")) is None:
            return wrong('Answer "optimal", "infeasible" or "unbounded".')
        result = settled(problem)
        if word == result.status:
            return right(result_sentence(result))
        if result.x is None:
            return wrong("That needs a feasible point. Try to find one that meets every row.")
        if word == "infeasible":
            return wrong(f"The point {brief_point(result.x)} meets every constraint.")
        if result.ray is not None:
            return wrong(f"Take any feasible point and move along {brief_point(result.ray)}.")
        return wrong("Look for a direction that improves it for ever: some row stops each one.")

    return judge


def model(problem: Problem) -> Judge:
    return reads_model(partial(compare_models, problem))


def dual(primal: Problem) -> Judge:
    """Row by row. Turning a row of the primal round first negates its variable in the dual.

    The objective shows which rows were turned, so none should have 0 on its right side.
    """

    @reads_model
    def judge(theirs: Problem) -> Feedback:
        table, costs = dual_of(primal), dict(zip(theirs.names, theirs.c, strict=True))
        turned = [i for i, b in enumerate(primal.b) if b and costs.get(table.names[i]) == -b]
        if not turned or theirs.sense != table.sense:
            return compare_models(table, theirs, by_rows=True)
        rows = joined(cited(primal, ("row", i)) for i in turned)
        if feedback := compare_models(dual_of(_turned(primal, turned)), theirs, by_rows=True):
            return right(f"It is the dual after multiplying {rows} by -1, which is equivalent.")
        return wrong(f"Your objective's signs mean multiplying {rows} by -1 first. {feedback.text}")

    return judge


def _turned(problem: Problem, rows: Sequence[int]) -> Problem:
    A, relations, b = list(problem.A), list(problem.relations), list(problem.b)
    for i in rows:
        A[i], b[i] = tuple(-a for a in A[i]), -b[i]
        relations[i] = {"<=": ">=", ">=": "<=", "=": "="}[relations[i]]
    return problem.replace(A=A, relations=relations, b=b)


def _multipliers(problem: Problem, own: str, judge: Callable[[Problem], Feedback]) -> Judge:
    """`judge` gets the problem with the sum of its rows as its only row."""

    @reads_point([label or f"y{i + 1}" for i, label in enumerate(problem.labels)], own)
    def signed(y: Vector) -> Feedback:
        for i, relation in enumerate(problem.relations):
            if y[i] and relation == (">=" if y[i] > 0 else "<="):
                step = f"Multiplying {cited(problem, ('row', i))} by {brief(y[i])}"
                return wrong(f"{step} gives a ≥ row, and the rows to be added must be ≤ rows.")
        relation = "=" if set(problem.relations) == {"="} else "<="
        total = {"A": [summed_row(problem, y)], "b": [dot(y, problem.b)], "relations": relation}
        return judge(problem.replace(**total, labels=None))

    return signed


def best_bound(problem: Problem) -> Judge:
    """The optimal multipliers of a max problem with x ≥ 0."""

    def judge(total: Problem) -> Feedback:
        opening, bound = f"The rows sum to {total.row_text(0)}", total.b[0] + problem.constant
        for name, a, cost in zip(problem.names, total.A[0], problem.c, strict=True):
            if a < cost:
                return wrong(
                    f"{opening}, which has less of {name} than the objective's {brief(cost)}."
                )
        if bound != solve(problem).objective:
            return wrong(f"{opening}, so z ≤ {brief(bound)}. That is true but not the best bound.")
        return right(f"{opening}, so z ≤ {brief(bound)}, and a feasible point reaches that.")

    return _multipliers(problem, "duals y x", judge)


def certificate(problem: Problem) -> Judge:
    """Multipliers that prove the problem infeasible."""

    def judge(total: Problem) -> Feedback:
        opening = f"The rows sum to {total.row_text(0)}"
        if x := solve(total.replace(c=[0] * total.n)).x:
            return wrong(f"{opening}. That is no contradiction, since {named(total, x)} meets it.")
        return right(f"{opening}, which no point within the bounds meets.")

    return _multipliers(problem, "farkas y", judge)
