"""Whether a bracket at either end of a line is a factor, or a label or number to drop."""

import re
from collections.abc import Collection, Iterator

from lpviz.formats.text.lines import Tokens, is_apart, shape


def with_factors(
    lines: list[Tokens], known: Collection[str], doubts: list[str]
) -> Iterator[Tokens]:
    """Each line with * beside a bracket that is surely a factor. An unclear one gives a doubt."""
    forms = [shape(line) for line in lines]
    pairs = list(zip(lines, forms, strict=True))
    variables = {
        line[match.start()].text
        for line, form in pairs
        for match in re.finditer(r"\([^()]*\)$|^\(x\)|^[x1]+:|(x)", form)
        if match[1]
    }.difference(known)
    counted = {"0"}  # the numbers that stand at the ends of lines in the order 1, 2, 3
    for line, form in pairs:
        for match in re.finditer(r"^\(?(1)[).]|\((1)\)$", form):
            counted |= {line[match.start(match.lastindex or 0)].text} & {str(len(counted))}
    is_numbered = any(re.match(r"(\(1\)|1\.)[-1m]", form) for form in forms)
    for line, form in pairs:
        line = _back(line, form, variables, known, doubts)
        if not (front := re.match(r"(\([1x]\)|1\.)([-+*=≤x(]|1[-+=≤])", form)):
            yield line
            continue
        end, inside = front.end(1), line[form[0] == "("]
        if inside.kind == "number":
            is_alike = "(1)x" in form[end:] or "(1)(" in form[end:]
            is_factor = is_alike and inside.text not in counted
            is_odd = is_alike or not (is_numbered or inside.text in counted)
            is_unclear = is_odd and form[end] in "x(" and inside.text != "1"
        else:
            is_unclear = inside.text in variables.difference(t.text for t in line[end:])
            is_factor = form[end] in "*=≤" or (inside.text in variables and form[end] == "+")
            is_unclear &= form[end] in "-1"
        if is_factor and form[0] == "(":
            line = [inside, *line[end:]]
        elif is_unclear and is_apart(line[end - 1], line[end]):
            doubts.append(_dropped(line[:end]))
        yield line


def _back(
    line: Tokens, form: str, variables: set[str], known: Collection[str], doubts: list[str]
) -> Tokens:
    match = re.search(r"(.?)([1x)])\(([1x]?x|x-x)\)$", form[-9:])
    if not match:
        return line
    opening = len(line) - len(match[3]) - 2
    if match[2] == "x" and line[opening - 1].text not in known:
        return line
    inside = variables.intersection(token.text for token in line[opening:])
    is_new = inside.difference(token.text for token in line[:opening])
    is_term = "m" in form or match[1] in "+-"
    follows_term = "m" in form or re.search(r"x[-+].$", form[max(opening - 3, 0) : opening])
    if is_term and (re.search(r"[1x)]\(x\)[-+]", form) or (is_new and follows_term)):
        return [*line[:opening], line[opening].like("*"), *line[opening:]]
    if (is_new or (inside and is_term)) and is_apart(line[opening - 1], line[opening]):
        doubts.append(_dropped(line[opening:]))
    return line


def _dropped(tokens: Tokens) -> str:
    typed = tokens[0].source[tokens[0].start : tokens[-1].stop]
    return tokens[0].remark(
        f"{typed} was taken for the row's label or number; write it with * if it is a factor, "
        "or else first on the line with a colon after it"
    )
