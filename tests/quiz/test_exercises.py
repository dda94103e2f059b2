"""Every exercise in the notebooks is covered; none is listed.

The type of a solution says what kind of answer it is: a tuple has an order, and a list has none.
"""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, count, permutations
from random import Random

import numpy as np
import pytest
import sympy

import lpviz as lv
from lpviz.quiz.sheets import Worked
from tests.quiz.truths import TRUTHS
from tests.quiz.truths.shared import same_model
from tests.support.exercises import PLACES, asks_for_code, judged_by, nonsense, solution_code
from tests.support.lectures import run_cell
from tests.support.shared import ROOT

# Those that ask for code or for steps are tried in their lectures, and in test_sheets.py.
_SHEETS = judged_by(Worked)
SHORT = [key for key, (cells, k) in PLACES.items() if not asks_for_code(cells[k])]
SHORT = [key for key in SHORT if key not in _SHEETS]
each_exercise = pytest.mark.parametrize("key", SHORT)
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


class Series:
    """As much of a pandas Series as a reader needs to know."""

    def __init__(self, values, index):
        self.values, self.index = values, index

    def __array__(self):
        return np.array(self.values)

    def to_dict(self):
        return dict(zip(self.index, self.values, strict=True))


def answer_of(code, key):
    namespace, (cells, k) = {"lv": lv}, PLACES[key]
    try:
        run_cell(code, namespace)
    except NameError:  # It uses something from its lecture.
        for source in [*(cell.source for cell in cells[:k] if cell.cell_type == "code"), code]:
            run_cell(source, namespace)
    return namespace["answer"]


def exact(thing):
    if isinstance(thing, tuple | list):
        return type(thing)(map(exact, thing))
    if isinstance(thing, str) and thing.startswith(("max ", "min ")):
        return lv.parse(thing)
    return Fraction(thing).limit_denominator(10**6) if isinstance(thing, int | float) else thing


@cache
def solution(key):
    cells, k = PLACES[key]
    return exact(answer_of(solution_code(cells[k + 1]), key))


def each(convert, thing):
    return [each(convert, x) for x in thing] if isinstance(thing, tuple | list) else convert(thing)


def forms(answer):
    if isinstance(answer, lv.Problem):
        yield from (answer, str(answer), str(answer).splitlines())
        rows = [[3 * a for a in row] for row in answer.A[::-1]]
        b, relations = [3 * b for b in answer.b[::-1]], answer.relations[::-1]
        yield answer.replace(A=rows, b=b, relations=relations, labels=None)
    elif callable(answer):
        yield from (answer, lambda *given: answer(*given))
    elif isinstance(answer, str) and ";" in answer:
        yield from (answer, answer.replace(";", "\n"), answer.split(";"))
    elif isinstance(answer, str):
        yield from (answer.upper(), f" {answer}. ", f"({answer})", f"{answer})", [answer])
        yield from (np.str_(answer), sympy.Symbol(answer))
    elif isinstance(answer, Fraction):
        yield from number_forms(answer)
        yield from (np.array(float(answer)), f"t = {answer}", {"t": answer}, [answer])
    elif isinstance(answer[0], str):
        yield from (str(answer), ", ".join(answer), " and ".join(answer).upper(), np.array(answer))
        yield sympy.symbols(answer)
    else:
        yield from number_forms(answer)
        floats, text = each(float, answer), str(each(str, answer)).replace("'", "")
        yield from (np.array(floats), str(np.array(each(str, answer))), text, text[1:-1])
        yield from (sympy.Matrix(answer), iter(answer), Series(floats, range(len(answer))))
    if isinstance(answer, list):
        yield from (set(answer), frozenset(answer), answer[::-1], tuple(answer), answer * 2)
    if isinstance(answer, tuple) and isinstance(answer[0], Fraction):
        yield from (np.array([floats]), np.array([floats]).T, sympy.Matrix([answer]))
        yield from (f"v = {text}", (answer[:1], answer[1:]))
        named = {f"t{k + 1}": answer[k] for k in reversed(range(len(answer)))}
        yield from (named, ", ".join(f"{name} = {x}" for name, x in named.items()))
        yield Series(list(named.values()), list(named))


def number_forms(answer):
    for convert in (Fraction, float, np.float64, str, sympy.Rational, lambda x: str(float(x))):
        yield each(convert, answer)
    yield each(lambda x: np.int64(x) if x % 1 == 0 else sympy.Float(float(x)), answer)


def changes(answer, key):
    if isinstance(answer, Fraction):
        yield from (answer + 1, answer - 1, -answer, 2 * answer, answer + Fraction(1, 2))
    elif isinstance(answer, lv.Problem):
        yield from model_changes(answer)
    elif callable(answer):
        yield from (min, max, lambda values: min(values, key=values.get))
    elif isinstance(answer, str) and ";" in answer:
        rules = answer.split(";")
        yield from (";".join(some) for n in (2, 3) for some in permutations(rules, n))
        yield from (answer[:k] + answer[k + 1 :] for k, c in enumerate(answer) if c in "|.")
    elif isinstance(answer, str):  # A checker names its options when it is given none of them.
        yield from re.findall(r"""['"](\w+)['"]""", lv.quiz.check(key, "?").text)
    else:
        for k, item in enumerate(answer):
            for other in other_names(item) if isinstance(item, str) else changes(item, key):
                yield type(answer)([*answer[:k], other, *answer[k + 1 :]])
                if isinstance(answer, list):
                    yield [*answer, other]
            if isinstance(answer, list):
                yield answer[:k] + answer[k + 1 :]
        for i, j in combinations(range(len(answer)), 2):
            yield type(answer)(answer[{i: j, j: i}.get(k, k)] for k in range(len(answer)))
        if isinstance(answer, tuple) and isinstance(answer[0], Fraction):
            random = Random(key)
            yield from (tuple(factor * x for x in answer) for factor in (-1, 0, 2))
            yield from (tuple(x + random.randint(-2, 2) for x in answer) for _ in range(20))


def other_names(name):
    return [name[:-1] + chr(ord(name[-1]) + step) for step in (-1, 1, 2)]


def model_changes(problem):
    yield problem.replace(sense="min" if problem.sense == "max" else "max")
    yield problem.replace(constant=problem.constant + 1)
    yield problem.replace(integer=[] if problem.integer else [0])
    for part in ("c", "A", "b"):
        yield from (problem.replace(**{part: new}) for new in changes(getattr(problem, part), part))
    for i in range(problem.m):
        for relation in ("<=", ">=", "="):
            yield problem.replace(relations=swapped_in(problem.relations, i, relation))
        rest = {part: swapped_in(getattr(problem, part), i) for part in ("A", "b", "relations")}
        yield problem.replace(**rest, labels=None)
    for j in range(problem.n):
        for bound in ((0, None), (None, 0), (None, None), (1, None)):
            yield problem.replace(bounds=swapped_in(problem.bounds, j, bound))


def swapped_in(items, k, *new):
    return (*items[:k], *new, *items[k + 1 :])


def is_right(key, answer):
    if key in TRUTHS:
        return bool(TRUTHS[key](answer))
    if isinstance(answer, lv.Problem):
        return same_model(answer, solution(key))
    as_compared = set if isinstance(answer, list) else exact
    return as_compared(answer) == as_compared(solution(key))


def test_each_key_is_entered_once():
    files = (ROOT / "lpviz" / "quiz" / "exercises").glob("*.py")
    text = "".join(file.read_text("utf-8") for file in files)
    entered = Counter(re.findall(r'(?:EXERCISES\[|@exercise\()\s*"(.*?)"', text))
    assert set(entered.values()) == {1}
    assert set(TRUTHS) <= set(PLACES) <= set(entered)


@each_exercise
def test_the_solution_passes_in_every_form(key):
    assert is_right(key, solution(key))
    for form in forms(solution(key)):
        assert (feedback := lv.quiz.check(key, form)).correct, (form, feedback)


@each_exercise
def test_a_change_passes_only_if_it_is_right_too(key):
    verdicts = set()
    for answer in changes(solution(key), key):
        verdicts.add((feedback := lv.quiz.check(key, answer)).correct)
        assert feedback.correct is is_right(key, answer), (answer, feedback)
    assert False in verdicts


@each_exercise
def test_the_example_in_the_comment_is_read_and_fails(key):
    cells, k = PLACES[key]
    example = re.search(r"# .*such as (.*)", cells[k].source)[1]
    feedback = lv.quiz.check(key, answer_of(f"answer = {example}", key))
    assert feedback.correct is False
    assert "cannot be used" not in feedback.text


def test_rounded_decimals_are_called_close():
    told = {}
    for key in SHORT:
        entries = solution(key) if isinstance(solution(key), tuple) else [solution(key)]
        if any(isinstance(x, Fraction) and 10**9 % x.denominator for x in entries):
            for digits in (2, 3, 4, 10):
                rounded = [round(float(x), digits) for x in entries]
                told[key, digits] = lv.quiz.check(key, rounded).text[:14]
    assert set(told.values()) == {"That is close."}, told


@each_exercise
def test_a_wrong_number_gets_a_reason_or_a_hint_of_its_own(key):
    if isinstance(solution(key), Fraction):
        assert "line by line" not in lv.quiz.check(key, 987).text


@pytest.mark.parametrize("key", PLACES)
def test_nonsense_fails_and_stays_text(key):
    for answer in nonsense():
        feedback = lv.quiz.check(key, answer)
        assert feedback.correct is False, feedback
        assert "<img" not in feedback._repr_html_()


@pytest.mark.parametrize("key", ["01-tie", "01-best-plan", "07-blame", "08-tangent", "22-parity"])
def test_an_endless_answer_ends(key):
    assert "far too long" in lv.quiz.check(key, count()).text
