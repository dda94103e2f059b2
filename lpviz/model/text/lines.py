"""Tokens gathered into lines, with continuations joined and labels taken off."""

from collections.abc import Iterator
from itertools import pairwise

from lpviz.model.arguments import SENSES
from lpviz.model.text.tokens import Token

Tokens = list[Token]

_JOINERS = ("st", "where", "with", "and")
_HEADINGS = ("constraints", "bounds", "objective", "end")


def logical_lines(tokens: Tokens) -> list[Tokens]:
    lines: list[Tokens] = []
    for line, fresh in _physical_lines(tokens):
        while line and line[0].kind in (":", "•", "{"):
            line = line[1:]
        if line and line[-1].kind == ".":
            line = line[:-1]
        if not line or [t.word or t.kind for t in line] in _HEADING_LINES:
            continue
        if lines and not fresh and _continues(lines[-1], line):
            lines[-1] += line
        else:
            lines.append(line)
    return lines


_HEADING_LINES = [[word, *colon] for word in _HEADINGS for colon in ([], [":"])] + [["}"]]


def _physical_lines(tokens: Tokens) -> Iterator[tuple[Tokens, bool]]:
    """Each line, and whether what came before it rules out its being a continuation."""
    line: Tokens = []
    fresh = True
    for k, token in enumerate(tokens):
        after = tokens[k + 1].kind if k + 1 < len(tokens) else "end"
        in_formula = after in ("+", "*", "relation") or (
            bool(line) and line[-1].kind in ("+", "-", "*", "relation")
        )
        if token.kind in ("end", "such") or (token.word in _JOINERS and not in_formula):
            if line:
                yield line, fresh
            fresh = token.text != "\n" or (fresh and not line)
            line = []
        else:
            line.append(token)
    if line:
        yield line, fresh


def _continues(before: Tokens, line: Tokens) -> bool:
    if before[-1].kind in ("+", "-", "*", "/", ":"):
        return not (has_relation(before) and has_relation(line))
    if before[0].word in SENSES:
        only_heading = len(before) == 1 or before[-1].text == "="
        return only_heading or (line[0].kind == "+" and not has_relation(line))
    if before[-1].kind == "relation":
        return not has_relation(line) and line[0].kind in ("number", "-")
    return not has_relation(before) and line[0].kind in ("+", "relation")


def has_relation(tokens: Tokens) -> bool:
    return any(token.kind in ("relation", "<", ">") for token in tokens)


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


def take_label(line: Tokens) -> tuple[str, Tokens]:
    """Split off 'wood:', '(1)', '1)' or '1.' in front, or '(wood)' set apart at the end."""
    kinds = [token.kind for token in line]
    if ":" in kinds[1:] and not has_relation(line[: (colon := kinds.index(":", 1))]):
        return line[0].source[line[0].start : line[colon - 1].stop], line[colon + 1 :]
    for shape in (["(", "number", ")"], ["number", ")"], ["name", ")"], ["number", "."]):
        size = len(shape)
        # "(2) x" could also be a product, but nobody brackets a lone whole number for that.
        is_apart = len(line) > size and line[size].start > line[size - 1].stop
        if kinds[:size] == shape and is_apart and line[size - 2].text.isalnum():
            return ("" if "number" in shape else line[0].typed), line[size:]
    if kinds[-1] == ")" and "(" in kinds and has_relation(line):
        opening = len(kinds) - 1 - kinds[::-1].index("(")
        inside = line[opening + 1 : -1]
        is_words = all(token.kind == "name" for token in inside) or (
            len(inside) == 1 and inside[0].text.isdigit()
        )
        before = line[opening - 1]
        is_apart = before.kind in ("number", "name") and before.stop < line[opening].start
        if opening and inside and is_words and is_apart and has_relation(line[:opening]):
            words = " ".join(token.typed for token in inside)
            return ("" if words.isdigit() else words), line[:opening]
    return "", line


def refuse_commas_in_numbers(line: Tokens) -> None:
    for (left, comma), (_, right) in pairwise(pairwise(line)):
        glued = left.stop == comma.start and comma.stop == right.start
        if glued and (left.kind, comma.kind, right.kind) == ("number", ",", "number"):
            if any(token.kind in ("{", "∈") or token.word == "in" for token in line):
                continue
            raise left.error(
                "a comma inside a number can be read two ways; write 1000 without a separator "
                "and 1.5 with a point, or put a space after a comma that separates",
                right,
            )
