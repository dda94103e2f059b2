"""Two cuts of the ellipsoid method in the plane, on data whose square roots are whole."""

from fractions import Fraction
from math import isqrt
from random import Random
from typing import NamedTuple

from lpviz.engines.referees.follow import follow
from lpviz.model.numbers import Vector, brief_point, dot, vector
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip

_NORMALS = [(p, q) for p in (-1, 0, 1) for q in (-1, 0, 1) if p or q]
_THIRD, _GROWTH = Fraction(1, 3), Fraction(4, 3)
_ENTRIES = ["q11", "q12", "q21", "q22"]


class Hunt(NamedTuple):
    """The first centre is the origin, and no centre breaks two rows. `Q` lists its rows in turn."""

    problem: Problem
    Q: tuple[int, int, int, int]


def _stretch(Q: Vector, a: Vector) -> tuple[Vector, Fraction]:
    """Qa, and a·Qa."""
    Qa = dot(Q[:2], a), dot(Q[2:], a)
    return Qa, dot(a, Qa)


def _centre(x: Vector, Q: Vector, a: Vector, share: Fraction = _THIRD) -> Vector:
    Qa, square = _stretch(Q, a)
    return tuple(old - share * way / isqrt(int(square)) for old, way in zip(x, Qa, strict=True))


def _matrix(
    Q: Vector, a: Vector, growth: Fraction = _GROWTH, loss: Fraction = 2 * _THIRD
) -> Vector:
    Qa, square = _stretch(Q, a)
    return tuple(growth * (q - loss * Qa[k // 2] * Qa[k % 2] / square) for k, q in enumerate(Q))


def _is_square(number: Fraction | int) -> bool:
    return number > 0 and isqrt(int(number)) ** 2 == number


def make(random: Random) -> Hunt:
    while True:
        # g is the step from the centre to the rim against the first row, and h the other half-axis.
        (p, q), second = random.choice(_NORMALS), vector(random.choice(_NORMALS), "a")
        g, h, size = (random.randint(-3, 3), random.randint(-3, 3)), (-q, p), random.randint(1, 40)
        rise, across = (int(dot(vector(v, "v"), second)) for v in (g, h))
        if p * g[0] + q * g[1] <= 0 or rise >= 0 or not across:
            continue
        if not _is_square(4 * rise**2 + 4 * size * across**2):
            continue
        q11, q12, q22 = (
            9 * g[i] * g[j] + 3 * size * h[i] * h[j] for i, j in ((0, 0), (0, 1), (1, 1))
        )
        Q, first = vector((q11, q12, q12, q22), "Q"), vector((p, q), "a")
        middle = _centre(vector((0, 0), "x"), Q, first)
        end = _centre(middle, _matrix(Q, first), second)
        b = [-(-dot(first, end) // 1), max(1, -(-dot(second, end) // 1))]
        is_strict = dot(first, middle) < b[0] < 0 and b[1] < dot(second, middle)
        if is_strict and all(x.denominator <= 3 for x in end):
            problem = Problem([0, 0], [first, second], b, sense="max", bounds=(None, None))
            return Hunt(problem, (q11, q12, q12, q22))


def task(hunt: Hunt) -> str:
    return (
        "Find a point that meets both rows. List each new centre, such as `(1, -2 / 3)`, and then "
        'its matrix, such as `((4, 1), (1, 9))`, or `"feasible"` if that centre will do.\n'
        + "".join(f"{hunt.problem.row_text(i)}\n" for i in range(hunt.problem.m))
        + f"first centre (0, 0), with Q = {hunt.Q[:2], hunt.Q[2:]}"
    )


def _picture(problem: Problem, *shapes: tuple[Vector, Vector]) -> object:
    """The referee's drawing of what the second ellipse loses, if it loses anything."""
    if max(abs(entry) for x, Q in shapes for entry in (*x, *Q)) > 10**4:
        return None
    run = follow(problem, lambda _: [(x, (Q[:2], Q[2:])) for x, Q in shapes], "ellipsoid")
    return run if getattr(run[-1], "witness", None) else None


def _centre_fault(given: Vector, x: Vector, Q: Vector, a: Vector) -> str:
    root = isqrt(int(_stretch(Q, a)[1]))
    slips = {
        -_THIRD: "That moves toward the half that is thrown away. Subtract g/3.",
        Fraction(1): "That is on the rim. The centre goes 1/(n + 1) of the way there.",
        Fraction(1, 2): "The centre goes 1/(n + 1) of the way to the rim, and n is 2.",
        _THIRD / root: "Divide Qa by the square root of a·Qa.",
    }
    for share, text in slips.items():
        if given == _centre(x, Q, a, share):
            return text
    k = int(given[0] == _centre(x, Q, a)[0])
    return f"Check x{k + 1}. Take a from the row that {brief_point(x)} breaks; find Qa, and then g."


def _matrix_fault(given: Vector, Q: Vector, a: Vector) -> str:
    slips = {
        _matrix(Q, a, growth=Fraction(1)): "The factor n²/(n² - 1) is missing.",
        _matrix(Q, a, loss=-2 * _THIRD): "The term in g is subtracted, to flatten the ellipse.",
        _matrix(Q, a, loss=_THIRD): "The term in g has the factor 2/(n + 1); mind the 2.",
    }
    if given[1] != given[2]:
        return "Q stays symmetric: its two entries off the diagonal are equal."
    k = next(k for k, entry in enumerate(_matrix(Q, a)) if entry != given[k])
    i, j = k // 2 + 1, k % 2 + 1
    otherwise = (
        f"Check row {i}, column {j}. It comes from the old entry and g{i}·g{j}, for the last g."
    )
    return slips.get(given, otherwise)


def _broken(problem: Problem, x: Vector) -> list[int]:
    return [i for i, a in enumerate(problem.A) if dot(a, x) > problem.b[i]]


def sheet(hunt: Hunt) -> Sheet:
    problem, x, Q = hunt.problem, vector((0, 0), "x"), vector(hunt.Q, "Q")
    while True:
        a = problem.A[_broken(problem, x)[0]]
        centre, matrix = _centre(x, Q, a), _matrix(Q, a)
        entry = yield Ask("the next centre", typed(centre))
        if (given := as_point(entry, ["x1", "x2"])) != centre:
            raise Slip(_centre_fault(given, x, Q, a), _picture(problem, (x, Q), (given, matrix)))
        broken = _broken(problem, centre)
        model = (typed(matrix[:2]), typed(matrix[2:])) if broken else "feasible"
        entry = yield Ask('the matrix for that centre, or "feasible"', model)
        if as_option(entry, ["feasible"]):
            if broken:
                raise Slip(f"{brief_point(centre)} breaks {problem.row_text(broken[0])}.")
            return f"{brief_point(centre)} meets both rows, so the method stops."
        if not broken:
            raise Slip("Put that centre into the rows first. Is another cut needed?")
        if (given := as_point(entry, _ENTRIES)) != matrix:
            raise Slip(_matrix_fault(given, Q, a), _picture(problem, (x, Q), (centre, given)))
        x, Q = centre, matrix
