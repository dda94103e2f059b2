"""Which variables a text speaks of, and in what order."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from lpviz.model.text.lines import Tokens
from lpviz.model.text.tokens import Token

MAX_RANGE = 10_000
_INDEXED = re.compile(r"(.*?)([0-9]{1,9})")


def _stem_and_index(name: str) -> tuple[str, int]:
    match = _INDEXED.fullmatch(name)
    return (match[1], int(match[2])) if match else (name, -1)


def in_order(names: Iterable[str]) -> list[str]:
    """By first appearance, except that x1 comes before x2, and x before y before z."""
    parts = {name: _stem_and_index(name) for name in names}
    stems = list(dict.fromkeys(stem for stem, _ in parts.values()))
    if set(stems) <= {"x", "y", "z"}:
        stems.sort()
    rank = {stem: k for k, stem in enumerate(stems)}
    return sorted(parts, key=lambda name: (rank[parts[name][0]], parts[name][1]))


def meant_by(token: Token, variables: Collection[str]) -> list[str]:
    """The variables that a name in a list stands for: x, x_i and 'all' speak of several."""
    if token.text in variables:
        return [token.text]
    if token.word == "all":
        return list(variables)
    for stem in (token.text, re.sub(r"_?[ijk]{1,2}$", "", token.text)):
        pattern = re.compile(re.escape(stem) + r"_?[0-9][0-9_]*")
        if not stem[-1:].isdigit() and (family := list(filter(pattern.fullmatch, variables))):
            return family
    for name in variables:
        if name.lower() == token.word:
            raise token.error(f"the rows call this variable {name}; use the same capitals")
    return [token.text]


def fill_ranges(listing: Tokens) -> Tokens:
    """Write out x1, ..., x5."""
    names: Tokens = []
    for k, token in enumerate(listing):
        if token.kind != "...":
            names.append(token)
            continue
        stem, first = _stem_and_index(names[-1].text if names else "")
        end_stem, last = _stem_and_index(listing[k + 1].text if k + 1 < len(listing) else "")
        if stem != end_stem or not 0 <= first < last <= first + MAX_RANGE:
            raise token.error("'...' needs numbered names on both sides, as in x1, ..., x5")
        names += [replace(token, kind="name", text=f"{stem}{j}") for j in range(first + 1, last)]
    return names


def detach_parameters(tokens: Tokens, parameters: Collection[str]) -> Tokens:
    """Read 'ax1' as a times x1 when a is a parameter and x1 looks like a variable."""
    names = {token.text for token in tokens if token.kind == "name"}
    detached = []
    for token in tokens:
        pieces = [token.text]
        if token.kind == "name" and token.text not in parameters and token.word != "max":
            for parameter in parameters:
                rest = token.text.removeprefix(parameter)
                if rest != token.text and (rest in names or re.fullmatch("[xyz][0-9]+", rest)):
                    pieces = [parameter, rest]
        detached += [token] if len(pieces) == 1 else [replace(token, text=p) for p in pieces]
    return detached


def refuse_look_alikes(tokens: Tokens, variables: Collection[str], listed: Collection[str]) -> None:
    """Refuse 'x1x2' and '2e1' where the text's other variables show that they mean more."""
    for token in tokens:
        text = token.text
        if token.kind == "number" and (match := re.search(r"[eE][0-9]+$", text)):
            if match[0] in variables:
                raise token.error(
                    f"this reads as a number, but {match[0]} is also a variable; "
                    f"write {text[: match.start()]}*{match[0]}, or the number in full"
                )
        elif token.kind == "name" and text in variables and text not in listed:
            for cut in range(1, min(len(text), 12)):
                halves = text[:cut], text[cut:]
                if all(half in variables or re.fullmatch("x[0-9]+", half) for half in halves):
                    raise token.error(
                        f"{text} looks like {halves[0]} times {halves[1]}, a product of "
                        f"variables, which is not linear; write + or - between them, or declare "
                        f"it as one variable with '{text} free' or '{text} >= 0'"
                    )
