"""The words and signs of the CPLEX-LP format."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lpviz.model.arguments import SENSES

KEYWORDS = {
    **SENSES,
    "maximum": "max",
    "minimum": "min",
    **dict.fromkeys(["subject to", "such that", "st", "s.t.", "st.", "s.t"], "rows"),
    **dict.fromkeys(["bounds", "bound"], "bounds"),
    **dict.fromkeys(["general", "generals", "gen", "integer", "integers", "int"], "integer"),
    **dict.fromkeys(["binary", "binaries", "bin"], "binary"),
    **dict.fromkeys(["semi-continuous", "semi", "semis"], "semi-continuous variables"),
    **dict.fromkeys(["sos", "sos1", "sos2"], "special ordered sets (SOS)"),
    **dict.fromkeys(["pwl", "pwlobj"], "piecewise linear terms"),
    **dict.fromkeys(
        ["general constraints", "general constraint", "gencons"], "general constraints"
    ),
    "lazy constraints": "lazy constraints",
    "user cuts": "user cuts",
    "multi-objectives": "several objectives",
    "end": "end",
}
_LETTER = r"[^\s\-+*^<>=:\[\]\\≤≥⩽⩾≦≧]"
_PHRASES = "|".join(word.replace(" ", r"[^\S\n]+") for word in KEYWORDS if re.search("[ -]", word))
INDEX = r"\[(?:[^\[\]\n]|\[[^\[\]\n]{0,99}\]){0,255}+\]"
_NAME = rf"{_LETTER}(?:(?<=\w)\([^\s()]{{1,255}}\)|{_LETTER}|{INDEX})*"
_WORD = rf"{_LETTER}(?:{INDEX}|[^\s\\:]|:(?=\S))*"  # as Gurobi reads a name: up to a space
STRICT, SPACED = (
    re.compile(
        rf"""
          (?P<skip>\s+|\\.*|/\*(?s:.*?)(?:\*/|\Z))
        | (?P<label>(?<!\S)[^\s\\:][^\s\\]{{0,255}}(?=:\s)|[0-9]{_LETTER}{{0,255}}(?=:))
        | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
        | (?P<name>(?i:{_PHRASES})(?!{_LETTER})|{name})
        | (?P<relation><=|=<|>=|=>|==|[<>=≤≥⩽⩾≦≧])
        | (?P<symbol>->|.)
        """,
        re.VERBOSE,
    )
    for name in (_NAME, _WORD)
)


class Token(NamedTuple):
    kind: str  # label, number, name, relation, the symbol itself, or empty at the end
    text: str
    line: int


def tokenize(text: str, pattern: re.Pattern[str]) -> Iterator[Token]:
    line = 1
    for match in pattern.finditer(re.sub("[−–—‐‑]", "-", text)):
        kind = str(match.lastgroup)
        if kind == "skip":
            line += match[0].count("\n")
        else:
            yield Token(match[0] if kind == "symbol" else kind, match[0], line)
    while True:
        yield Token("", "", line + 1)
