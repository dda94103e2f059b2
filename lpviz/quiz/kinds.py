"""General kinds of question. Each takes an exercise's data and sentences, and gives its judge."""

from fractions import Fraction
from typing import Any

from lpviz.drawing.verdicts import result_sentence
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, brief_point, dot, exact, joined, whole
from lpviz.model.problem import Problem, require_problem
from lpviz.quiz.answers import as_number, as_point, as_word
from lpviz.quiz.feedback import Feedback, Judge, right, wrong
from lpviz.quiz.models import compare_models


def _breach(problem: Problem, point: Vector) -> Feedback | None:
    broken = problem.violations(point)
    return wrong(f"{brief_point(point)} breaks {joined(broken)}.") if broken else None


def feasible(problem: Problem) -> Judge:

    def judge(given: Any) -> Feedback:
        point = as_point(given, problem.n)
        breach = _breach(problem, point)
        return right(f"{brief_point(point)} meets every constraint.") if breach is None else breach

    return judge


def optimum(problem: Problem) -> Judge:

    def judge(given: Any) -> Feedback:
        point = as_point(given, problem.n)
        if (breach := _breach(problem, point)) is not None:
            return breach
        best, value = solve(problem), problem.value(point)
        if best.objective == value:
            return right(f"{brief_point(point)} is optimal, with objective {brief(value)}.")
        opening = f"{brief_point(point)} is feasible, but"
        if direction := _better_direction(problem, point, best.ray, best.x):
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

    def judge(given: Any) -> Feedback:
        word = as_word(given)
        if word not in ("optimal", "infeasible", "unbounded"):
            return wrong('Answer "optimal", "infeasible" or "unbounded".')
        result = solve(problem)
        if word == result.status:
            return right(result_sentence(result))
        if result.x is None:
            return wrong("That needs a feasible point. Try to find one that meets every row.")
        if word == "infeasible":
            return wrong(f"The point {brief_point(result.x)} meets every constraint.")
        if result.ray is not None:
            return wrong(f"Take any feasible point and move along {brief_point(result.ray)}.")
        return wrong(f"No feasible point does better than {brief(result.objective or 0)}.")

    return judge


def number(solution: tuple[Any, str], *mistakes: tuple[Any, str]) -> Judge:
    """Each pair is a number and what to say to it. The first is the right one."""
    target, why = as_number(solution[0], "the expected number"), solution[1]
    known = {as_number(value, "a mistake"): text for value, text in mistakes}

    def judge(given: Any) -> Feedback:
        value = as_number(given)
        if value == target:
            return right(why)
        if value in known:
            return wrong(known[value])
        if value == -target:
            return wrong("The size is right; check the sign.")
        if value.denominator > 1 and abs(value - target) < abs(target) * exact("0.005"):
            return wrong("That is close. Give the exact value, as a fraction such as 7/3.")
        return wrong(f"{brief(value)} is too {'high' if value > target else 'low'}.")

    return judge


def choice(solution: tuple[str, str], *mistakes: tuple[str, str]) -> Judge:
    """Each pair is an option and what to say to it. The first is the right one."""
    expected, options = solution[0], dict([solution, *mistakes])
    explanations = {as_word(option): text for option, text in options.items()}

    def judge(given: Any) -> Feedback:
        if (word := as_word(given)) not in explanations:
            return wrong(f"Answer {joined(map(repr, sorted(options)), 'or')}.")
        return Feedback(word == as_word(expected), explanations[word])

    return judge


def model(problem: Problem) -> Judge:

    def judge(given: Any) -> Feedback:
        theirs = parse(given) if isinstance(given, str) else require_problem(given, "the answer")
        return compare_models(problem, theirs)

    return judge
