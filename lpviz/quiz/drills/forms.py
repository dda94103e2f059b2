"""Rewriting a problem in equality form, in variables that the student names."""

from collections import Counter
from collections.abc import Collection
from fractions import Fraction
from random import Random

from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import source_text
from lpviz.model.notation import linear
from lpviz.model.numbers import ONE, ZERO, Vector, brief, joined, show
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_problem
from lpviz.quiz.sheets import Ask, Sheet, Slip

_CONSTANT = ""
_Terms = dict[str, Fraction]  # by variable, and the constant


def make(random: Random) -> Problem:
    """One variable of each kind, one row of each relation, and a feasible point."""
    limit, entries = random.choice((-3, -2, 1, 2, 4)), (-3, -2, -1, 1, 2, 3)
    shifted = random.choice([(limit, None), (limit, None), (None, limit)])
    bounds = random.sample([(0, None), (None, None), shifted], 3)
    x = [limit if pair == shifted else random.randint(1, 3) for pair in bounds]
    c, *A = (random.choices(entries, k=3) for _ in range(4))
    relations, room = random.sample(["<=", ">=", "="], 3), {"<=": 2, ">=": -1, "=": 0}
    b = [
        sum(p * q for p, q in zip(a, x, strict=True)) + room[relation]
        for a, relation in zip(A, relations, strict=True)
    ]
    sense = random.choice(("min", "min", "max"))
    return Problem(c, A, b, sense=sense, relations=relations, bounds=bounds)


def _bound_text(problem: Problem, j: int) -> str:
    low, high = problem.bounds[j]
    if low is None and high is None:
        return f"{problem.names[j]} free"
    return source_text(problem, ("high" if low is None else "low", j))


def task(problem: Problem) -> str:
    objective = repr(problem).splitlines()[0]
    bounds = ", ".join(_bound_text(problem, j) for j in range(problem.n))
    lines = "\n    ".join([objective, *map(problem.row_text, range(problem.m)), bounds])
    return (
        "Rewrite this in equality form, with new names of your choice. List as text a substitution "
        'for each variable that needs one, such as `"x1 = 5 + w"`; then the objective, from '
        f'`"max"` on; then each row in turn.\n{lines}'
    )


def _text(terms: _Terms) -> str:
    names = [name for name in terms if name != _CONSTANT]
    return linear([terms[name] for name in names], names, terms.get(_CONSTANT, ZERO))


def _terms(names: Collection[str], a: Vector, constant: Fraction) -> _Terms:
    return {name: k for name, k in zip(names, a, strict=True) if k} | {_CONSTANT: constant}


def _typed(entry: object, before: str = "") -> Problem:
    if not isinstance(entry, str):
        raise LpvizError("write it as text, in quotes")
    return as_problem(before + entry)[0]


def _equation(entry: object) -> _Terms:
    """Its left side less its right."""
    typed = _typed(entry, "max 0; ")
    if typed.relations != ("=",):
        raise Slip("Write one equation here. Every new variable is taken to be at least 0.")
    return _terms(typed.names, typed.A[0], -typed.b[0])


def _substitution(problem: Problem, j: int) -> _Terms:
    low, high = problem.bounds[j]
    if low is None and high is None:
        return {f"p{j + 1}": ONE, f"q{j + 1}": -ONE}
    if low is None:
        return {f"y{j + 1}": -ONE, _CONSTANT: high or ZERO}
    return {f"y{j + 1}": ONE, _CONSTANT: low}


def _check_substitution(problem: Problem, name: str, value: _Terms) -> None:
    """As the new variables run from 0 up, the old one must run through all that it may be."""
    j = problem.names.index(name)
    signs = {k > 0 for new, k in value.items() if new != _CONSTANT}
    low, high = problem.bounds[j]
    if low is None and high is None:
        if len(signs) < 2:
            raise Slip(f"{name} is free, but {_text(value)} cannot take every value.")
        return
    bound = _bound_text(problem, j)
    if value[_CONSTANT] != (high if low is None else low):
        raise Slip(
            f"The bound {bound} should be tight when the new variable is 0, "
            f"but you then have {name} = {brief(value[_CONSTANT])}."
        )
    if signs != {high is None}:
        raise Slip(f"As the new variable grows from 0, {name} must move into the side {bound}.")


def _rewritten(old: _Terms, values: dict[str, _Terms]) -> _Terms:
    new = {_CONSTANT: ZERO}
    for name, k in old.items():
        for part, share in values.get(name, {name: ONE}).items():
            new[part] = new.get(part, ZERO) + k * share
    return new


def _compare(given: _Terms, meant: _Terms, values: dict[str, _Terms], scale: Fraction) -> None:
    """The coefficients must be `scale` times those that are meant."""
    for name in (name for name in values if name in given):
        raise Slip(f"{name} is still there. Put {_text(values[name])} in its place.")
    for name in sorted({*given, *meant} - {_CONSTANT}):
        if (k := given.get(name, ZERO)) != scale * meant.get(name, ZERO):
            advice = "Compare it with the problem as it was given."
            for old in (old for old in values if name in values[old]):
                advice = f"Multiply all of {_text(values[old])} by the coefficient of {old}."
            raise Slip(f"The coefficient of {name} is not {brief(k)}. {advice}")


def _check_objective(entry: object, meant: _Terms, values: dict[str, _Terms], sense: str) -> None:
    typed = _typed(entry)
    given = _terms(typed.names, typed.c, typed.constant)
    if typed.sense != "max" or typed.m:
        raise Slip("Equality form maximises. Write max and the objective, with no row after it.")
    if all(given.get(name) == -k for name, k in meant.items() if name != _CONSTANT):
        cure = "Minimising z is maximising -z" if sense == "min" else "It was maximised already"
        raise Slip(f"Every sign is the wrong way round. {cure}.")
    _compare(given, meant, values, ONE)
    # Dropping the constant moves the optimum, but no optimal point.
    if typed.constant not in (0, meant[_CONSTANT]):
        raise Slip(
            f"The constant is not {brief(typed.constant)}. It comes from the shift, "
            "and changes sign with the rest of the objective if that is negated."
        )


def _check_row(
    given: _Terms, meant: _Terms, relation: str, values: dict[str, _Terms], taken: set[str]
) -> None:
    """Any multiple of the row will do. Its slack joins the names that are `taken`."""
    ratios = Counter(given[v] / meant[v] for v in meant if v != _CONSTANT and v in given)
    scale = max(ratios, key=lambda ratio: (ratios[ratio], ratio == 1), default=ONE)
    slacks = sorted(given.keys() - meant.keys() - {_CONSTANT, *values})
    _compare({v: k for v, k in given.items() if v not in slacks}, meant, values, scale)
    if given[_CONSTANT] != scale * meant[_CONSTANT]:
        raise Slip(
            f"The right side is not {brief(-given[_CONSTANT])}. A shift puts a constant on the "
            "left, which changes sign as it crosses to the right."
        )
    if relation == "=" and slacks:
        raise Slip(f"This row is an equation already, so {joined(slacks)} has no place in it.")
    if relation != "=" and (len(slacks) != 1 or slacks[0] in taken):
        raise Slip("An inequality needs one new variable, which no other row has.")
    if slacks and (given[slacks[0]] * scale > 0) != (relation == "<="):
        side = "falls short of" if relation == "<=" else "exceeds"
        raise Slip(f"{slacks[0]} has the wrong sign. It is how far the left side {side} the right.")
    taken.update(slacks)


def sheet(problem: Problem) -> Sheet:
    """No variable may have two bounds."""
    names, taken = problem.names, set(problem.names)
    waiting = {v: j for j, v in enumerate(names) if problem.bounds[j] != (ZERO, None)}
    values: dict[str, _Terms] = {}
    while waiting:
        name, j = next(iter(waiting.items()))
        what = "a substitution, for a variable that is free or has a bound other than ≥ 0"
        given = _equation((yield Ask(what, f"{name} = {_text(_substitution(problem, j))}")))
        if len(old := sorted(taken & given.keys())) != 1:
            raise Slip("A substitution has one of the problem's variables, and only new names.")
        if (name := old[0]) not in waiting:
            raise Slip(f"{name} needs no substitution now. Look at the other variables' bounds.")
        values[name] = {v: -k / given[name] for v, k in given.items() if v != name}
        _check_substitution(problem, name, values[name])
        taken.update(given.keys() - {_CONSTANT})
        del waiting[name]

    sign = 1 if problem.sense == "max" else -1
    costs = _terms(names, tuple(sign * k for k in problem.c), sign * problem.constant)
    meant = _rewritten(costs, values)
    entry = yield Ask("the objective, in the new variables", f"max {_text(meant)}")
    _check_objective(entry, meant, values, problem.sense)

    for i, relation in enumerate(problem.relations):
        meant = _rewritten(_terms(names, problem.A[i], -problem.b[i]), values)
        slack = {f"s{i + 1}": Fraction({"<=": 1, ">=": -1, "=": 0}[relation]), _CONSTANT: ZERO}
        model = f"{_text(meant | slack)} = {show(-meant[_CONSTANT])}"
        given = _equation((yield Ask(f"row {i + 1}, as an equation in the new variables", model)))
        _check_row(given, meant, relation, values, taken)
    size = len(taken) - len(values)
    return f"That is equality form, in {size} variables. Your substitutions are the way back."
