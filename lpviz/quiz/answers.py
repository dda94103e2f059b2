"""Reading answers, in whatever form they come. Text is taken apart here and is never run.

`own` lists the attributes that stand for one of lpviz's objects: with "x", a Result is its point.
"""

import re
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from fractions import Fraction
from itertools import count as counter
from itertools import product
from numbers import Number
from operator import attrgetter
from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.formats.text.tokens import plain_name
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import ZERO, Vector, count, exact, joined, quoted, show
from lpviz.model.problem import Problem, require_problem, unwrapped
from lpviz.quiz.feedback import Unanswered

_MAX_ITEMS, _MAX_DEPTH, _MAX_BITS = 20_000, 8, 4000
_NOISE = Fraction(1, 10**14)  # of a float, as a share of its size
_TOKEN = re.compile(r"\w+(?:\[[^][]*\]|\{[^{}]*\})|[][(){}=]|[^][(){}=,;\s]+")
_FILLERS = {"and", "to", "row", "rows", "node", "nodes"}
_SYNONYMS = {
    **dict.fromkeys([">=0", "≥0"], "nonnegative"),
    **dict.fromkeys(["<=0", "≤0"], "nonpositive"),
    **{"unrestricted": "free", "true": "yes", "false": "no", "toothin": "thin"},
}


class _Unordered(list[Any]):
    """The members of a set."""


def plain(answer: object, own: str = "", *, keep_text: bool = False) -> Any:
    """Fractions and words, in lists and dicts. A list of one item is that item."""
    seen = counter()

    def walk(thing: Any, depth: int) -> Any:
        if depth > _MAX_DEPTH or next(seen) > _MAX_ITEMS:
            raise LimitError("it is far too long, or nested too deeply")
        if thing is ...:
            raise Unanswered
        thing = _native(thing)
        if isinstance(thing, str):
            return str(thing) if keep_text else _from_text(thing)
        if isinstance(thing, Number):
            return thing if isinstance(thing, bool) else _fraction(thing)
        if isinstance(thing, Mapping):
            return {str(key): walk(value, depth + 1) for key, value in thing.items()}
        if not isinstance(thing, Iterable) or isinstance(thing, bytes):
            raise LpvizError(f"{quoted(thing)} is not a number, a word or a list of them")
        items = [walk(item, depth + 1) for item in thing]
        is_set = isinstance(thing, Set) or getattr(thing, "is_FiniteSet", False)
        return items[0] if len(items) == 1 else _Unordered(items) if is_set else items

    try:
        return walk(parts(answer, own)[0], 0)
    except LpvizError:
        raise
    except Exception as error:  # Reading an object runs its own code, which may fail in any way.
        raise LpvizError(f"reading it raised {type(error).__name__}: {error}") from None


def parts(thing: Any, own: str) -> list[Any]:
    """What one of our objects may stand for, the likeliest first. Anything else is itself."""
    if not type(thing).__module__.startswith("lpviz."):
        return [thing]
    found = []
    for holder, names in product((getattr(thing, "result", None), thing), own.split()):
        with suppress(AttributeError):
            found.append(attrgetter(*names.split(","))(holder))
    if usable := [part for part in found if part is not None and not callable(part)]:
        return usable
    raise LpvizError(f"give the numbers or words themselves, not the whole {type(thing).__name__}")


def _native(thing: Any) -> Any:
    """What an object of pandas, SymPy, NumPy or SciPy is in Python's own terms."""
    if hasattr(thing, "iterrows"):
        thing = thing.squeeze()
    if hasattr(thing, "iterrows"):
        return [row for _, row in thing.iterrows()]
    if hasattr(thing, "to_dict") and any(isinstance(key, str) for key in thing.index):
        return thing.to_dict()
    if getattr(thing, "is_Symbol", False) or getattr(thing, "is_Rational", False):
        return str(thing)
    if getattr(thing, "is_number", False):
        return float(thing)
    if isinstance(thing, Number | str):
        return thing
    if hasattr(thing, "filled"):  # A masked entry becomes None.
        return thing.tolist()
    if as_array := getattr(thing, "toarray", None) or getattr(thing, "__array__", None):
        thing = as_array()
        return thing if thing.shape else thing.item()
    return thing


def _from_text(text: str) -> Any:
    """Words between commas or spaces, in brackets of any kind; "x = 3, y = 7" is a dict."""
    if len(text) > _MAX_ITEMS:
        raise LimitError("it is far too long")
    bare = re.sub(r"""(?<!\w)'([^']*)'|["$]""", r" \1 ", text.replace(":", "="))
    bare = re.sub(r" ?(%|per ?cent)", "%", re.sub(" ?/ ?", "/", " ".join(bare.split())))
    groups: list[list[Any]] = [[]]
    for token in _TOKEN.findall(bare):
        if token in ("...", "…"):
            raise Unanswered
        if token in ("(", "[", "{") and len(groups) < _MAX_DEPTH:
            groups.append([])
        elif token in (")", "]", "}") and len(groups) > 1:
            closed = _group(groups.pop())
            groups[-1].append(closed)
        elif token.lower() not in _FILLERS:
            groups[-1].append(token)
    if len(groups) > 1:
        raise LpvizError(f"a bracket in {quoted(text)} is not closed")
    return _group(groups[0])


def _group(items: list[Any]) -> Any:
    if "=" not in items:
        return items[0] if len(items) == 1 else items
    names, signs, values = items[::3], items[1::3], items[2::3]
    if len(items) == 3 and isinstance(items[0], list):  # (x, y) = (3, 7)
        names, values = items[0], _flat(items[2])
    given = dict(zip(map(str, names), values, strict=False))
    if any(re.search(r"^-|^[\d.]+[^\d.]|[+*/]", name) for name in given):
        raise LpvizError("put a name alone before =, as in x = 3")
    if any(sign != "=" for sign in signs) or not len(names) == len(values) == len(given):
        raise LpvizError("give each name one value, as in x = 3, y = 1/2")
    return given


def _flat(tree: Any, *, in_order: bool = False) -> list[Any]:
    if in_order and isinstance(tree, _Unordered):
        raise LpvizError("it is a set, which has no order; use round brackets")
    if isinstance(tree, dict) and len(tree) == 1:  # y = (3, 1)
        return _flat(*tree.values(), in_order=in_order)
    if isinstance(tree, list):
        return [entry for item in tree for entry in _flat(item, in_order=in_order)]
    return [tree]


def _fraction(item: Any) -> Fraction:
    """Python turns 332/11 into a float; this turns it back."""
    if isinstance(item, str) and item.endswith("%"):
        return exact(item[:-1], "an entry") / 100
    value = exact(item, "an entry")
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MAX_BITS:
        raise LimitError("a number in it is far too long")
    return value if "/" in str(item) else without_noise(value)


def without_noise(value: Fraction) -> Fraction:
    """The short fraction that a float's rounding hid, as 0.7 * 6 hides 21/5."""
    simple = value.limit_denominator(10**6)
    return simple if abs(simple - value) <= abs(value) * _NOISE else value


def _word(item: Any) -> str:
    """Without case and spacing; x_1 and x₁ are x1, 1.0 is 1, and True is true."""
    with suppress(LpvizError):
        item = item if isinstance(item, bool) else show(_fraction(item))
    return plain_name(" ".join(str(item).split())).lower()


def _entries(tree: Any, names: Sequence[str], noun: str) -> list[Any]:
    """One for each name, from a list in that order or from a dict."""
    words = set(map(_word, names))
    if isinstance(tree, dict) and (len(tree) > 1 or words & set(map(_word, tree))):
        given: dict[str, Any] = {}
        for key, value in tree.items():  # u = (5, 6) gives u1 and u2.
            many = isinstance(value, list)
            given |= {f"{key}{k}": v for k, v in enumerate(value, 1)} if many else {key: value}
        stem = next(iter(given), "").rstrip("0123456789₁₂₃₄₅₆₇₈₉")
        numbered = [f"{stem}{k + 1}" for k in range(len(names))]
        is_foreign = words.isdisjoint(map(_word, given))
        for spell, keys in ((plain_name, names), (_word, numbered if is_foreign else names)):
            found = {spell(key): value for key, value in given.items()}
            if len(given) == len(names) and found.keys() == set(map(spell, keys)):
                return [found[spell(key)] for key in keys]
        raise LpvizError(f"give a value for each of {joined(names)}, and for no other name")
    if len(items := _flat(tree, in_order=True)) != len(names):
        size = count(len(items), "entry", "entries")
        raise LpvizError(f"it has {size}; give {count(len(names), noun)} and nothing else")
    return items


def as_point(answer: object, names: Sequence[str], own: str = "") -> Vector:
    """A number for each name. Names such as y1, y2, ... serve for any others, in their order."""
    point = [_fraction(item) for item in _entries(plain(answer, own), names, "number")]
    noise = max(map(abs, point)) * _NOISE
    # Floats leave 1e-17 where 0 is meant. An exact tiny entry has a short numerator.
    return tuple(ZERO if abs(x) < noise and abs(x.numerator) > 10**9 else x for x in point)


def as_number(answer: object, *, per_cent: bool = False) -> Fraction:
    if isinstance(answer, str) and re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+", answer.strip()):
        answer = answer.replace(",", "")
    (item,) = _entries(plain(answer, "objective value"), ["the answer"], "number")
    return _fraction(item) * (100 if per_cent and str(item).endswith("%") else 1)


def as_points(answer: object, names: Sequence[str], own: str) -> list[Vector]:
    """Points in any order. One alone needs no list round it."""
    tree = plain(answer, own)
    is_many = isinstance(tree, list) and all(isinstance(item, list | dict) for item in tree)
    items = tree if is_many else [tree]
    return [tuple(map(_fraction, _entries(item, names, "number"))) for item in items]


def as_interval(answer: object) -> list[Fraction]:
    """Its two ends, the lower first. Text may say "1 <= t <= 5"."""
    if isinstance(answer, str):
        answer = re.sub(r"(<=|≤)[\w ]+(<=|≤)", ",", answer)
    tree = plain(answer)
    return sorted(as_point(list(tree) if isinstance(tree, list) else tree, ["low", "high"]))


def as_row(answer: object, names: Sequence[str], relation: str, entries: str, own: str) -> Vector:
    """The coefficients and the right side of an inequality, given as numbers or as text."""
    if not isinstance(answer, str) or not re.search("[<>≤≥]", answer):
        return as_point(answer, entries.split(), own)
    problem, _ = as_problem(f"max 0\n{answer}")
    rows = list(as_inequalities(problem))
    if len(rows) != 1 or not set(problem.names) <= set(names):
        raise LpvizError(f"write one inequality in {joined(names)}")
    a, sign = dict(zip(problem.names, rows[0].a, strict=True)), 1 if relation == "<=" else -1
    return (*(sign * a.get(name, ZERO) for name in names), sign * rows[0].b)


def as_words(answer: object, roles: Sequence[str], own: str) -> list[str]:
    """A word for each role, in that order."""
    return [_word(item) for item in _entries(plain(answer, own), roles, "name")]


def as_members(answer: object, known: Collection[str], own: str = "") -> set[str]:
    """Some of the known names or numbers, in any order and however grouped."""
    members = {_word(item) for item in _flat(plain(answer, own))}
    if strangers := members.difference(known):
        raise LpvizError(f"{quoted(min(strangers))} is not one of {joined(sorted(known))}")
    return members


def as_option(answer: object, options: Iterable[str], own: str = "") -> str | None:
    """The option that is meant. Spelling counts only as far as it tells options apart."""

    def loose(text: object) -> str:
        word = re.sub(r" |(?<=[a-z])-(?=[a-z])", "", _word(text))
        word = re.sub(r"^\(?(\w+)\)?\.?$", r"\1", word)
        return _SYNONYMS.get(word, word)

    given = plain(answer, own, keep_text=True)
    unnamed = re.sub(r"^\s*[a-z]\s*(?=[<>≤≥])", "", str(given))  # y >= 0
    for spell, text in ((str, given), (_word, given), (loose, given), (loose, unnamed)):
        if len(found := [option for option in options if spell(option) == spell(text)]) == 1:
            return found[0]
    return None


def as_problem(answer: object) -> tuple[Problem, list[str]]:
    """A model, from its text or lines, with what the parser found doubtful in it."""
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always", UserWarning)
        if isinstance(answer, list | tuple):
            answer = "\n".join(map(str, _flat(plain(answer, keep_text=True))))
        elif not isinstance(answer := unwrapped(answer), str):
            with suppress(LpvizError):  # What lv.convert gives holds a problem.
                answer = parts(answer, "problem")[0]
        problem = (
            parse(answer) if isinstance(answer, str) else require_problem(answer, "the checker")
        )
    return problem, [str(one.message) for one in doubts if issubclass(one.category, UserWarning)]
