"""Signs, in whatever format, that the problem that was read is not the one that was meant."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from lpviz.model.arguments import Bound
from lpviz.model.errors import warn
from lpviz.model.numbers import quoted
from lpviz.model.problem import Problem

_MOST_REMARKS = 5
_NAME = r"[^\W\d]\w{0,255}+"
_HYPHENATED = re.compile(rf"(?<![^\W\d]){_NAME}(?:[-‐‑–](?:{_NAME}|[0-9]++(?![\w.*/]| \w))){{0,9}}")


def report(remarks: Sequence[str], source: str = "") -> None:
    """All the doubts about one input, as one warning of one line."""
    if remarks:
        more = len(remarks) - _MOST_REMARKS
        shown = [*remarks[:_MOST_REMARKS], *[f"{more} more remarks are left out"] * (more > 0)]
        warn(source + ". Also, ".join(shown))


def is_word(name: str) -> bool:
    return len(name.split("_")[0]) > 1 and name.replace("_", "").isalpha()


def unused(problem: Problem, places: Mapping[str, str], default: Bound) -> list[str]:
    """Of names in no row and not in the objective, those with a bound or kind that others lack."""
    if not places:
        return []
    integer = set(problem.integer)
    traits = {
        name: {*enumerate(bound), j in integer} - {*enumerate(default), False}
        for j, (name, bound) in enumerate(zip(problem.names, problem.bounds, strict=True))
    }
    others = [traits[name] for name in traits if name not in places]
    shared = set.intersection(*others) if others else None
    return [
        only_declared(place, name)
        for name, place in places.items()
        if name in traits and shared is not None and not traits[name] <= shared
    ]


def only_declared(place: str, name: str) -> str:
    return (
        f"{place}{quoted(name)} occurs only here, so it is a new variable and the others are "
        "untouched; write the names that are meant, or add it to the objective with 0 before it"
    )


def hyphenated(text: str, variables: Collection[str], cure: str) -> list[str]:
    """Words such as T-shirts, of which a part became a variable but never stands alone."""
    words = Counter(_HYPHENATED.findall(text))
    is_spaced, found = " + " in text, []
    for word, times in words.items():
        parts = re.split("[-‐‑–]", word)
        is_lost = word not in variables and any(p in variables and p not in words for p in parts)
        if is_lost and (any(map(is_word, parts)) or (times > 1 and is_spaced)):
            found.append(
                f"{word} was read as a difference; if it is one name, {cure}, "
                "and if not, put spaces round the minus sign"
            )
    return found
