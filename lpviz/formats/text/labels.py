"""What stands beside a constraint without being part of it: labels, numbers, 'for all j'."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import dropwhile, takewhile

from lpviz.formats.text.expressions import INFINITY
from lpviz.formats.text.kinds import KINDS, kind_of
from lpviz.formats.text.lines import Tokens, has_relation, is_apart
from lpviz.formats.text.prose import LONG_DASHES

_TAG = re.compile(r"[\w.' ]+|[0-9]+-[0-9]+|(?:[^\W\d]{2,}[- /])+[^\W\d]{3,}")
_LEADERS = ("-", ".", "...", "->", "_")
_INDEX_RANGE = re.compile(
    r"[,(]*(?:for|∀)?(?:all|each|every)?(?P<index>[ijk])"
    r"(?:(?:=|∈\{)(?P<values>[0-9][0-9,]*)(?:,?\.\.\.,?(?P<last>[0-9]{1,4}|[nm]))?\}?)?\)?"
)


def _typed(tokens: Tokens) -> str:
    if len(tokens) == 1 and tokens[0].is_quoted:
        return tokens[0].text
    return tokens[0].source[tokens[0].start : tokens[-1].stop] if tokens else ""


def take_label(line: Tokens, parameters: Collection[str]) -> tuple[str, Tokens]:
    """Split off 'wood:', '(1)', '1)' or '1.' in front, and '(wood)' set apart at the end."""
    front, line = _front(line, parameters)
    back, line = _back(line, parameters)
    return front or back, line


def _front(line: Tokens, parameters: Collection[str]) -> tuple[str, Tokens]:
    kinds = [token.kind for token in line]
    if ":" in kinds[1:] and not has_relation(line[: (colon := kinds.index(":", 1))]):
        heading = [token for token in line[:colon] if token.word != "variables"] or line[:1]
        is_declaration = len(heading) == 1 and heading[0].word in KINDS and not has_relation(line)
        # "min protein: x >= 5" is a row, and "min cost: z = 3x" the objective.
        is_objective = line[0].sense and not any(token.text in ("<=", ">=") for token in line)
        if is_declaration or is_objective:
            return "", line
        return _typed(line[:colon]), line[colon + 1 :]
    opens = kinds[0] == "("
    close = next((k for k, kind in enumerate(kinds[:4]) if kind in (")", ".")), 0)
    inside = line[opens:close]
    if not inside or close + 1 == len(line) or not is_apart(line[close], line[close + 1]):
        return "", line
    text = _typed(inside)
    if not re.fullmatch(r"[\w.]+", text) or text in parameters or (opens and kinds[close] != ")"):
        return "", line
    # "(2) x" could also be a product, but nobody brackets a lone whole number for that.
    if opens and "." in text and kinds[close + 1] == "name" and not line[close + 1].sense:
        advice = f"write '{text}:' for a label, or drop the brackets of a coefficient"
        raise line[0].error(f"this can be read two ways; {advice}", line[close])
    return ("" if text[0].isdigit() else text), line[close + 1 :]


def _back(line: Tokens, parameters: Collection[str]) -> tuple[str, Tokens]:
    opening = next((k for k in range(len(line) - 1, 0, -1) if line[k].kind == "("), 0)
    if not opening or line[-1].kind != ")":
        return "", line
    # Dots, dashes or an arrow may lead to the label: "x <= 4 ----- (1)".
    end = next((k for k in range(opening, 0, -1) if line[k - 1].kind not in _LEADERS), 1)
    before, leader, inside = line[end - 1], line[end:opening], line[opening + 1 : -1]
    ends_a_term = before.kind in ("number", "name", ")", "}", ",") and not before.sense
    text = _typed(inside)
    if not (ends_a_term and _TAG.fullmatch(text[:200])) or text in parameters:
        return "", line
    if any(token.kind in ("+", "*", ")") for token in inside):
        return "", line
    is_minus = [token.kind for token in leader] == ["-"] or _typed(leader) == "- -"
    if is_minus or not (leader or is_apart(before, line[opening])):
        is_limit = before.kind == "number" and has_relation(line[max(end - 3, 0) : end])
        is_tag = text.isdigit() or (text.isalpha() and len(text) > 1)
        if is_limit and is_tag and line[opening].typed == "(":
            raise line[end].error(
                "this may be a label or part of the sum; put just a space before a label, "
                "and write a sum or product without these brackets",
                line[-1],
            )
        return "", line
    if inside and KINDS.get(inside[-1].word) in ("integer", "binary"):
        return "", [*line[:end], line[opening].like(","), *inside]
    return ("" if text[0].isdigit() else text), line[:end]


def take_note(line: Tokens, known: Collection[str]) -> tuple[str, Tokens]:
    """Split off what dashes, dots or an arrow lead to, as in 'x <= 4 ----- 1'."""
    signs = [k for k, token in enumerate(line) if token.kind in ("relation", "+") or token.sense]
    start = next((k for k in range(max([0, *signs]) + 2, len(line)) if _leads(line[k : k + 3])), 0)
    if not signs or not start or line[start - 1].kind not in ("number", "name", ")", "}"):
        return "", line
    note = list(dropwhile(lambda token: token.kind in _LEADERS, line[start:]))
    if kind_of(note):
        return "", [*line[:start], line[start].like(","), *note]
    is_term = all(t.kind != "name" or t.text in known for t in note)
    if is_term and any(token.kind == "name" for token in note):
        return "", line
    return (_typed(note) if note and note[0].kind == "name" else ""), line[:start]


def _leads(tokens: Tokens) -> bool:
    """Two hyphens may be minus signs; anything longer is a line."""
    run = list(takewhile(lambda token: token.kind in _LEADERS, tokens))
    return len(run) > 2 or any(t.text[1:] or (run[1:] and t.typed in LONG_DASHES) for t in run)


def without_index_range(line: Tokens) -> Tokens:
    """'x_j >= 0, j = 1, 2' becomes 'x1, x2 >= 0'; with 'for all j' it is just 'x_j >= 0'."""
    indexed = [k for k, t in enumerate(line) if re.fullmatch(r"[^\W\d]_?[ijk]", t.word)]
    if len(indexed) != 1:
        return line
    at, name = indexed[0], line[indexed[0]]
    for k in range(max(at + 2, len(line) - 40), len(line) - 1):
        opens = line[k].kind in (",", "(", "∀") or line[k].word == "for"
        match = opens and _INDEX_RANGE.fullmatch("".join(token.text for token in line[k:]))
        if not match or match["index"] != name.text[-1]:
            continue
        values = [int(value[:9]) for value in (match["values"] or "1").split(",") if value]
        if not match["values"] or match["last"] in ("n", "m"):
            return line[:k] if values == list(range(1, len(values) + 1)) else line
        if match["last"]:
            if values != list(range(values[0], values[0] + len(values))):
                return line
            values += range(values[-1] + 1, int(match["last"]) + 1)
        members = [replace(name, text=f"{name.text[0]}{value}") for value in values]
        listing = [token for member in members for token in (name.like(","), member)]
        is_alone = line[at + 1].kind not in "+-*/" and (not at or line[at - 1].kind == "relation")
        return [*line[:at], *listing[1:], *line[at + 1 : k]] if is_alone else line
    return line


def without_interval(line: Tokens) -> Tokens:
    """'x ∈ [0, 1]' becomes '0 <= x <= 1'. Only an infinite end may be open."""
    for k, token in enumerate(line[1:-4], 1):
        if (token.kind == "∈" or token.word == "in") and line[k + 1].kind == "(":
            commas = [j for j in range(k, len(line)) if line[j].kind == ","]
            if len(commas) != 1 or line[-1].kind != ")" or has_relation(line):
                break
            ends = [(line[k + 1], "[", line[commas[0] - 1]), (line[-1], "]", line[-2])]
            for bracket, closed, last in ends:
                if bracket.typed != closed and last.word not in INFINITY:
                    raise bracket.error(f"an open end may have no best point; write {closed}")
            sign = token.like("relation", "<=")
            return [*line[k + 2 : commas[0]], sign, *line[:k], sign, *line[commas[0] + 1 : -1]]
    return line


def without_tuple(line: Tokens) -> Tokens:
    """'(x, y) >= 0' becomes 'x, y >= 0'."""
    close = next((k for k, t in enumerate(line) if k and t.kind not in ("name", ",", "...")), 0)
    is_list = close > 2 and line[0].kind == "(" and line[close].kind == ")" and line[2].kind == ","
    return [*line[1:close], *line[close + 1 :]] if is_list else line
