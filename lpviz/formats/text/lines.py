"""Tokens gathered into lines, with titles left out and wrapped lines joined."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise

from lpviz.formats.text.kinds import KINDS, kind_of
from lpviz.formats.text.tokens import Token

Tokens = list[Token]

JOINERS = ("st", "where", "with", "and")
HEADINGS = ("constraints", "bounds", "objective", "end")
_HEADING_LINES = {*HEADINGS, "the constraints", "objective function", "}"}
_SHAPES = {"number": "1", "name": "x", "end": ";", "such": ";", "->": "→"}
_SHAPES |= {sign: sign for sign in "+-*/^(){},.:"}


def has_relation(tokens: Tokens) -> bool:
    return any(token.kind in ("relation", "<", ">") for token in tokens)


def shape(tokens: Tokens) -> str:
    """A character for each token, for patterns to match: 'max 2 (cups); x >= 1' is 'm1(x);x≤1'."""
    return "".join(_shape(token) for token in tokens)


def _shape(token: Token) -> str:
    if token.kind == "relation":
        return "=" if token.text == "=" else "≤"
    return (
        "m" if token.sense else ";" if token.word in JOINERS[:3] else _SHAPES.get(token.kind, "?")
    )


def is_apart(left: Token, right: Token) -> bool:
    return left.stop < right.start


def without_titles(tokens: Tokens) -> Tokens:
    """Lines of prose above the objective are a title."""
    lines = [list(line) for _, line in groupby(tokens, lambda t: (t.kind, t.text) == ("end", "\n"))]
    with_sense = [k for k, line in enumerate(lines) if any(token.sense for token in line)]
    uses = Counter(token.text for token in tokens)

    def is_prose(line: Tokens) -> bool:
        """'Max flow problem' is a title too, if an objective follows."""
        has_word = any(len(t.word) > 3 and not t.sense and uses[t.text] == 1 for t in line)
        return has_word and not any(t.kind in ("+", "-", "relation", "number") for t in line)

    start = next((k for k in with_sense[:-1] if not is_prose(lines[k])), max([0, *with_sense]))
    stems = {token.word[:1] for line in lines[start:] for token in line if len(token.word) < 4}
    later = {token.text for line in lines[start:] for token in line} | {"all", "is", "are"}

    def is_title(line: Tokens) -> bool:
        if line[0].kind == "end" or has_relation(line) or any(t.kind == "+" for t in line):
            return False
        names = [t for t in line if t.kind == "name" and t.word not in (*KINDS, "in")]
        declares = any(t.word in KINDS or t.kind == "∈" or t.word == "in" for t in line)
        known = (
            t.text in later or (len(t.text) < 4 and t.word[0] in stems) for t in names if t.word
        )
        return not (declares and any(known))

    kept = [line for k, line in enumerate(lines) if k >= start or not is_title(line)]
    return [token for line in kept for token in line]


def logical_lines(tokens: Tokens) -> list[Tokens]:
    physical = list(_physical_lines(tokens))
    lines: list[Tokens] = []
    compares = False  # whether the last of the lines has a relation
    for k, (line, fresh) in enumerate(physical):
        # The line after could carry on this one, if it starts with a sign.
        is_followed = any(
            not new and rest[0].kind in ("+", "-", "relation")
            for rest, new in physical[k + 1 : k + 2]
        )
        if lines and not fresh and _continues(lines[-1], compares, line, is_followed):
            lines[-1] += line
            compares = compares or has_relation(line)
        else:
            lines.append(line)
            compares = has_relation(line)
    return lines


def _physical_lines(tokens: Tokens) -> Iterator[tuple[Tokens, bool]]:
    """Each line, and whether what came before it rules out its being a continuation."""
    line: Tokens = []
    fresh = True
    for k, token in enumerate([*tokens, Token("end", "\n", 0, 0, "")]):
        after = tokens[k + 1].kind if k + 1 < len(tokens) else "end"
        in_formula = after in ("+", "*", "relation") or (
            bool(line) and line[-1].kind in ("+", "-", "*", "relation")
        )
        if token.word == "and" and after == "name" and _ends_in_listed_name(line):
            line.append(token.like(","))
        elif token.kind in ("end", "such") or (token.word in JOINERS and not in_formula):
            if line and line[-1].kind == ".":
                line.pop()
            is_heading = " ".join(t.word or t.kind for t in line[:4]).strip(" :") in _HEADING_LINES
            if line and not is_heading:
                yield line, fresh
            fresh = token.text != "\n" or is_heading or (fresh and not line)
            line = []
        elif line or token.kind not in (":", "•", "*", "{"):
            line.append(token)


def _ends_in_listed_name(line: Tokens) -> bool:
    """As before the 'and' of 'x and y >= 0' or 'x1, x2, and x3 are integers'."""
    tail = line[-3:-1] if line and line[-1].kind == "," else line[-2:]
    if not tail or tail[-1].kind != "name" or tail[-1].word in (*KINDS, *HEADINGS):
        return False
    return len(tail) == 1 or tail[0].kind == ","


def _continues(before: Tokens, compares: bool, line: Tokens, is_followed: bool) -> bool:
    first, last = line[0].kind, before[-1].kind
    if last in ("+", "-", "*", "/", ":"):
        return not (compares and has_relation(line))
    if before[0].sense:
        if len(before) == 1 or last == "relation":
            return True
        return not has_relation(line) and (first == "+" or (first == "-" and not is_followed))
    if compares:
        return last == "relation" and not has_relation(line)
    if len(before) == 1 and kind_of(before):  # a heading such as General, above its variables
        return all(token.kind in ("name", ",") and token.word not in KINDS for token in line)
    # A lone word or page number is not the start of a sum.
    is_sum = len(before) > 2 and (len(before) > 9 or any(t.kind in ("+", "-") for t in before[1:]))
    return last == "," or first in ("+", "relation") or (first == "-" and is_sum)


def split(tokens: Tokens, kind: str) -> tuple[list[Tokens], Tokens]:
    """The stretches between the separators of this kind outside brackets, and the separators."""
    parts: list[Tokens] = [[]]
    separators = []
    depth = 0
    for token in tokens:
        depth += (token.kind in ("(", "{")) - (token.kind in (")", "}"))
        if token.kind == kind and depth <= 0:
            parts.append([])
            separators.append(token)
        else:
            parts[-1].append(token)
    return parts, separators


def refuse_commas_in_numbers(line: Tokens) -> None:
    if any(token.kind in ("{", "∈") or token.word == "in" for token in line):
        return
    for (left, comma), (_, right) in pairwise(pairwise(line)):
        glued = left.stop == comma.start and comma.stop == right.start
        if glued and (left.kind, comma.kind, right.kind) == ("number", ",", "number"):
            raise left.error(
                "a comma inside a number can be read two ways; write 1000 without a separator "
                "and 1.5 with a point, or put a space after a comma that separates",
                right,
            )


def refuse_run_together(line: Tokens) -> None:
    """Refuse 'x + y <= 4 x - y <= 3' and 'x + y <= 4 x, y >= 0': line breaks lost in pasting."""
    signs = [k for k, token in enumerate(line) if token.kind == "relation"]
    for k, following in pairwise(signs):
        if not k or line[k - 1].kind != "name":
            continue
        between = line[k + 1 + (line[k + 1].kind == "-") : following]
        kinds = [token.kind for token in between]
        if kinds[:1] != ["number"] or len(kinds) < 2 or kinds[1] not in ("name", "-"):
            continue
        if between[1].word in KINDS:  # "x >= 0 integer, y >= 0"
            continue
        is_listing = set(kinds[1:]) <= {"name", ",", "..."}
        if is_apart(*between[:2]) and ("," not in kinds or is_listing):
            raise between[1].error(
                "this looks like the start of another constraint; give it its own line or put "
                "';' before it, and write a product as 4*x"
            )
