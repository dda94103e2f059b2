"""The punctuation and wording round a problem: bullets, dashes, and how the objective opens."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile

from lpviz.formats.text.kinds import KINDS, kind_of
from lpviz.formats.text.lines import HEADINGS, JOINERS, Tokens, has_relation, is_apart, shape
from lpviz.formats.text.tokens import Token

LONG_DASHES = ("—", "―", "─", "━")
_LOOSE_SENSE = re.compile(r"(?:[a-z]_?)?(max|min)(?:_?[a-z]|imum|imal|imi[sze][a-z]{1,6})?")
# The shape of what follows an objective's keyword, unlike a title's or that of "min iron: x >= 5".
_FORMULA = re.compile(r"(?![^;,{]*≤)(?:[^;m]*?[+{=]|[^;x]*x{0,2}-?1|xx+;x=)")
# What a sentence before the objective may say of the variables, and what would repeat it later.
_PROMISES = {
    r"(?i)integer|whole|binary": r"(?i)\bint|whole|\bbin|\bgen|∈|\bin\b|\bor\b",
    r"(?i)negative|positive": r"(?i)>= 0|0 <=|negative|⁺",
}
_LONGEST_SENTENCE = 200  # tokens


def tidied(tokens: Tokens, doubts: list[str]) -> Tokens:
    lines: list[Tokens] = [[]]
    for token in _with_and(tokens):
        lines[-1].append(token)
        if token.text == "\n":
            lines.append([])
    lines[-1] += [token.like("end", "\n") for token in tokens[-1:]]
    lines = [_without_dashes(line, doubts) for line in lines if line and not _is_rule(line)]
    body = [token for line in _without_bullets(lines, doubts) for token in line]
    return _without_braces(_opened(body, doubts))


def _with_and(tokens: Tokens) -> Tokens:
    """An & joins names or constraints. Anywhere else it lines up LaTeX."""
    kept: Tokens = []
    is_table, compares = bool(tokens) and "\\\\" in tokens[0].source, False
    for k, token in enumerate(tokens):
        compares = token.kind == "relation" or (compares and token.kind != "end")
        if token.kind == "&":
            rest = list(takewhile(lambda t: t.kind not in ("end", "&"), tokens[k + 1 : k + 99]))
            if not (kept and rest and kept[-1].kind in ("name", "number", ",")):
                continue
            if compares and is_table and all(len(t.word) > 2 for t in rest):
                kept.append(token.like("->"))  # a column of notes
                continue
            is_name = kept[-1].kind != "number" and not _is_heading(kept[-1]) and not kept[-1].sense
            is_listed = rest[0].kind == "name" and (compares or (is_name and not kind_of(rest)))
            if not (is_listed and not is_table) and not (compares and has_relation(rest[1:])):
                continue
        is_and = token.kind in ("&", "∧")
        kept.append(replace(token, kind="name", text="and") if is_and else token)
    return kept


def _is_heading(token: Token) -> bool:
    return token.kind == "such" or token.word in (*JOINERS, *HEADINGS)


def _is_rule(line: Tokens) -> bool:
    """A line that is only drawn, perhaps round a heading."""
    drawn = "".join(t.typed for t in line[:-1] if not _is_heading(t))
    return bool(re.fullmatch(r"[-–_=*═]{3,}|[-–]{2}|[—―─━]+", drawn))


def _without_dashes(line: Tokens, doubts: list[str]) -> Tokens:
    """A dash after a heading or a label is punctuation if it cannot well be a minus sign."""
    dropped: set[int] = set()
    for k, (before, dash) in enumerate(pairwise(line), 1):
        is_colon = before.kind == ":"
        head = line[k - 2] if is_colon and k > 1 else before
        if dash.kind != "-" or not (is_colon or head.sense or _is_heading(head)):
            continue
        if not is_colon and k > 1 and line[k - 2].kind in ("+", "-", "*", "relation"):
            continue
        stop = next(j for j in range(k, len(line)) if line[j].kind != "-")
        is_only = all(token.kind != "-" for token in line[stop : stop + 50])
        is_spaced, is_glued = is_apart(line[stop - 1], line[stop]), not is_apart(before, dash)
        is_long, is_heading = dash.typed in LONG_DASHES, _is_heading(head)
        names_objective = head.sense and shape(line[stop : stop + 2]) == "x="
        is_clear = (
            bool(line[stop].sense)
            or stop > k + 1
            or (is_heading and (is_long or (is_colon and is_glued)))
        )
        looks_odd = is_glued or (dash.typed == "–" and is_colon)
        looks_odd |= is_heading and dash.typed != "−" and dash.start - before.stop < 2
        looks_odd |= head.text[:6] in ("Maximi", "Minimi") and dash.typed != "−" and is_only
        if line[stop].kind == "end" or names_objective or (is_spaced and is_clear):
            dropped.update(range(k, stop))
        elif is_long or (is_spaced and looks_odd) or (is_glued and not head.sense):
            typed = line[0].source[head.start : dash.stop].strip()
            doubts.append(
                dash.remark(
                    f"the dash of {typed!r} was read as a minus sign; remove it if it is "
                    "punctuation, or else put a space before it and none after it"
                )
            )
    return [token for k, token in enumerate(line) if k not in dropped]


def _starts_with_dash(line: Tokens) -> bool:
    dash = line[0]
    if dash.kind != "-" or dash.typed == "−" or len(line) < 3 or not is_apart(dash, line[1]):
        return False
    return not dash.source[dash.source.rfind("\n", 0, dash.start) + 1 : dash.start].strip()


def _is_item(line: Tokens) -> bool:
    """Whether what follows the first dash is something that no minus sign stands before."""
    dash, first, second = line[:3]
    if first.sense or _is_heading(first) or (first.kind == "name" and second.kind == ","):
        return True
    is_marked = re.search(r"[$`*]|\\\(", dash.source[dash.stop : first.start])
    if not has_relation(line):
        return any(token.word in KINDS or token.kind == "∈" for token in line[2:5])
    words = list(takewhile(lambda token: token.kind in ("name", "number"), line[1:]))
    is_listed = second.word == "and" or line[len(words) + 1].kind == ":"
    return bool(is_marked) or is_listed or first.kind == "-"


def _without_bullets(lines: list[Tokens], doubts: list[str]) -> list[Tokens]:
    def is_sign(line: Tokens) -> bool:
        has_sum = any(token.kind in ("+", "-") for token in line[1:])
        return not has_sum and any(a.text + b.text == ">=0" for a, b in pairwise(line))

    dashed = {k for k, line in enumerate(lines) if _starts_with_dash(line)}
    dashed -= {k for k in dashed if k and re.fullmatch(r"[^m=≤]*\+[^m=≤]*", shape(lines[k - 1]))}
    items = {k for k in dashed if _is_item(lines[k])}
    rows = {k for k, line in enumerate(lines) if any(t.text in ("<=", ">=", "=") for t in line)}
    rows = {k for k in rows if not any(token.sense for token in lines[k])}
    is_list = all(k in dashed or is_sign(lines[k]) for k in rows)
    items |= dashed & rows if items and is_list else set()
    unclear = sorted(dashed & rows - items)
    if unclear and (is_list or items or any(k + 1 == j for k, j in pairwise(unclear))):
        dash = lines[unclear[0]][0]
        cure = "remove the bullets, or write a minus sign with no space after it"
        if rows <= dashed and any(is_sign(lines[k]) and len(lines[k]) == 5 for k in unclear):
            raise dash.error(f"these dashes may be bullets or minus signs; {cure}")
        doubts.append(dash.remark(f"'{dash.typed} ' may be a bullet but was read as minus; {cure}"))
    return [line[k in items :] for k, line in enumerate(lines)]


def _opened(tokens: Tokens, doubts: list[str]) -> Tokens:
    """Spell the objective's keyword as max or min, and put it at the start of a line."""
    has_sense, start = any(token.sense for token in tokens), 0
    for k, token in enumerate(tokens):
        start = k + 1 if token.kind == "end" else start
        loose = not has_sense and _LOOSE_SENSE.fullmatch(token.word)
        if not (token.sense or loose) or k > start + _LONGEST_SENTENCE:
            continue
        before, after = tokens[start:k], tokens[k + 1 : k + _LONGEST_SENTENCE]
        keyword = replace(token, text=loose[1]) if loose else token
        head, tail = shape(before), shape(after)
        if marked := re.fullmatch(r"[x:]*=[^=]+?(\(|-*→)", head) and re.match(r"[).?]*;", tail):
            terms = tokens[: start + len(head.rstrip("-(→"))]
            return [*terms, token.like("->"), keyword, *tokens[k + len(marked[0]) :]]
        is_named = re.fullmatch(r"[^=≤]*x[*^{}]*=", head)  # z = max
        if (re.search("[=≤]|→$", head) and not is_named) or not _FORMULA.match(tail):
            continue
        if loose and not re.match(r"[^;]*=|[x1]", tail):
            continue
        # Left out are the stop of "Max." and the words of "maximise the profit, P = ...".
        skipped = re.match(r"\.?\)|[.,]|xx+[,;](?=x=)|", tail)
        rest = tokens[k + 1 + len(skipped[0] if skipped else "") :]
        said, stated = (" ".join(token.text for token in part) for part in (before, rest))
        for word, statement in _PROMISES.items():
            if (found := re.search(word, said)) and not re.search(statement, stated):
                cure = "add a line such as 'all integer' or 'all >= 0'"
                doubts.append(token.remark(f"'{found[0]}' was taken for part of a title; {cure}"))
        title = [] if is_named else before
        return [*tokens[:start], *title, token.like("end", "\n"), keyword, *rest]
    return tokens


def _without_braces(tokens: Tokens) -> Tokens:
    """'max {3x : x <= 4}' becomes 'max 3x; x <= 4'."""
    opening = next((k for k, token in enumerate(tokens) if token.kind == "{"), 0)
    if not re.search("m(x?=)?$", shape(tokens[max(opening - 3, 0) : opening])):
        return tokens
    kept, depth, is_split = tokens[:opening], 1, False
    for k, token in enumerate(tokens[opening + 1 :], opening + 1):
        depth += (token.kind == "{") - (token.kind == "}")
        if not depth:
            return kept + tokens[k + 1 :]
        is_bar = token.kind in (":", "|", "∣") and not is_split
        kept.append(token.like("end", ";") if is_bar else token)
        is_split |= is_bar or token.kind == "such"
    return kept
