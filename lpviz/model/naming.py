"""Names with an index, such as ship[Leeds,York], and finding things by name."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from itertools import islice
from typing import Any

from lpviz.model.errors import UnknownNameError
from lpviz.model.numbers import joined, quoted

Families = Mapping[str, Mapping[Any, int]]  # the place of each member, by name and index


def flat_key(key: Any) -> Any:
    """One form for x[arc, k] and x[i, j, k], in Python's own numbers and strings."""
    if not isinstance(key, tuple):
        is_numpy = type(key).__module__ == "numpy"
        return (flat_key(tuple(key)) if key.shape else key.item()) if is_numpy else key
    parts = [p for one in map(flat_key, key) for p in (one if type(one) is tuple else (one,))]
    return parts[0] if len(parts) == 1 else tuple(parts)


def indexed_name(name: str, key: Any) -> str:
    return f"{name}[{','.join(map(str, key)) if type(key) is tuple else key}]"


def families_in(names: Iterable[str]) -> Families:
    """Read from the names, for those that no Model made. An index of digits becomes a number."""
    found: dict[str, dict[Any, int]] = {}
    for j, name in enumerate(names):
        stem, bracket, inside = name.partition("[")
        if stem and bracket and inside.endswith("]"):
            key = flat_key(tuple(_index(part.strip()) for part in inside[:-1].split(",")))
            found.setdefault(stem, {})[key] = j
    return found


def _index(text: str) -> int | str:
    is_number = text.isascii() and text.isdigit() and len(text) < 19 and str(int(text)) == text
    return int(text) if is_number else text


def unknown(name: Any, known: Iterable[str], what: str = "variable") -> UnknownNameError:
    names = list(islice(known, 5000))
    if near := get_close_matches(str(name)[:255], names, 3):
        advice = f"did you mean {joined(near, 'or')}?"
    else:
        advice = f"there are {joined(names[:6])}{', and others' * (len(names) > 6)}"
    return UnknownNameError(f"there is no {what} {quoted(name)}; {advice}")
