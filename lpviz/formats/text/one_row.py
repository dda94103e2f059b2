"""One typed row, in the variables of a problem that exists."""

import re
from fractions import Fraction

from lpviz.formats.text.expressions import read_linear
from lpviz.formats.text.tokens import plain_name, tokenize
from lpviz.model.errors import LpvizError
from lpviz.model.naming import unknown
from lpviz.model.numbers import quoted
from lpviz.model.problem import Problem

_INDEXED = re.compile(r'"(?:[^"]|"")*"|([^\W\d]\w{0,255}+\[[^\]\n"]{0,255}\])')
_LABEL = re.compile(r'\s*([^:"<>=≤≥]{1,255}):(.*)', re.DOTALL)


def read_row(text: str, problem: Problem) -> tuple[dict[str, Fraction], str, Fraction, str]:
    """Its coefficients by name, its relation, its right side and its label."""
    match = _LABEL.fullmatch(text)
    label, body = (
        match.groups() if match and match[1].count("[") <= match[1].count("]") else ("", text)
    )
    tokens = tokenize(_INDEXED.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], body.strip("; \n")))
    signs = [k for k, token in enumerate(tokens) if token.kind == "relation"]
    if len(signs) != 1 or signs[0] in (0, len(tokens) - 1):
        raise LpvizError(f"the new row is {quoted(text)}; write one row, with one <=, >= or =")
    values = {name: v for name, v in problem.parameters.items() if name not in problem._places}
    difference = read_linear(tokens[: signs[0]], values)
    difference.add(read_linear(tokens[signs[0] + 1 :], values), -1)
    terms: dict[str, Fraction] = {}
    for typed, a in difference.terms.items():
        name = _meant(typed, problem)
        terms[name] = terms.get(name, 0) + a
    return terms, tokens[signs[0]].text, -difference.constant, label.strip()


def _meant(typed: str, problem: Problem) -> str:
    def loose(name: str) -> str:
        return plain_name(re.sub(r"[\s']", "", name) if "[" in name else name)

    if typed in problem._places:
        return typed
    wanted = loose(typed)
    if len(alike := [name for name in problem.names if loose(name) == wanted]) != 1:
        raise unknown(typed, alike or problem.names)
    return alike[0]
