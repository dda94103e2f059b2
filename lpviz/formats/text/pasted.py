"""LaTeX and the symbols of PDFs and Word, respelled as plain text of the same length.

Equal length keeps every token at its place, so an error can point into what was typed.
"""

import re
import unicodedata

from lpviz.formats.text.macros import GONE, without_layout

QUOTED = r'"(?:[^"\n]|"")++"'
COMMENT = r"(?:\#|//|^[ \t]*%|```)[^\n]*|/\*(?s:.*?)(?:\*/|\Z)"
_KEPT = re.compile(f"{QUOTED}|{COMMENT}", re.MULTILINE)
# What Python leaves of \text, \times, \frac, \forall, \begin and \right outside a raw string.
MANGLED = re.compile("\t(?:ext|imes\\b|frac)|\f(?:rac|orall)|\begin|\right|\alpha|\vec\\{")

# Word's Symbol font puts its signs in a private range of Unicode.
_SYMBOL_FONT = str.maketrans(
    "\uf020\uf02b\uf02d\uf03c\uf03d\uf03e\uf0a3\uf0a5\uf0b3\uf0b4\uf0b7\uf0ce\uf0d7⎧⎨⎩⎪〖〗\u2062",
    " +-<=>≤∞≥×•∈·       ",
)
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi omega"
_COMMANDS = {
    **{name: unicodedata.lookup(f"greek small letter {name}") for name in _GREEK.split()},
    **dict.fromkeys(" ,;:!>()[]$", ""),
    **{letter: letter for letter in "RZN{}"},
    **dict.fromkeys(["mid", "vert"], "|"),
    **dict.fromkeys(["&", "land", "wedge"], "∧"),
    **dict.fromkeys(["cr", "newline", "par", "st", "\n"], "\n"),
    **dict.fromkeys(["le", "leq", "leqq", "leqslant"], "≤"),
    **dict.fromkeys(["ge", "geq", "geqq", "geqslant", "succeq"], "≥"),
    **dict.fromkeys(["dots", "ldots", "cdots", "dotsc"], "…"),
    **dict.fromkeys(["cdot", "times"], "*"),
    **dict.fromkeys(["to", "rightarrow", "longrightarrow"], "→"),
    **dict.fromkeys(["ne", "neq"], "≠"),
    **{"lambda": "λ", "varepsilon": "ε", "infty": "∞", "in": "∈", "forall": "∀"},
    **{"max": "max", "min": "min", "lt": "<", "gt": ">"},
    **{"lbrace": "{", "rbrace": "}", "colon": ":"},
}
_LATEX = re.compile(
    rf"""
      (?P<kept>{QUOTED}|{COMMENT})
    | (?P<row>\\\\\*?(?:\[-?[0-9.]+[a-z]{{2}}\])?)
    | (?P<sense>max|min)_[a-z](?=\s+[-0-9])
    | (?<![\w)*])(?P<stars>\*\*|__|\*(?=[^\W\d]{{3}}[\w .:]{{0,30}}\*(?:\s|$)))
        (?P<stressed>[^\s*_][^*\n]{{0,300}}?)(?P=stars)(?![0-9(])
    | \\(?:[tdcs]|nice)?frac(?:(?P<digits>[0-9]{{2}})
        |\{{(?P<top>(?:[^{{}}\n]|\{{\w+\}})+)\}}\{{(?P<bottom>[^{{}}\n]+)\}})
    | \\(?P<command>[A-Za-z]+|(?s:.))
    | (?<![_^])\{{(?P<sign>[-+]?)\}} | [$~`]
    """,
    re.VERBOSE | re.MULTILINE,
)
_WHOLE_PART = re.compile(rf"[0-9](?:[{GONE}~]|\\,)* ?{GONE}*\Z")  # of a mixed number
_SUBSCRIPTED = re.compile(
    rf"{QUOTED}|\b(?P<name>\w+{GONE}*(?:_{GONE}*(?:\{{[\w,{GONE}]+\}}|\w+)|(?=[_^])))"
)
_NUMBER_SET = re.compile(
    r"(?P<set>(?:∈|\bin\b) {0,40}[ZRNℤℝℕ])"
    r"(?P<marks>(?:[_^]?\{?(?:[+₊⁺]| {0,9}≥ *0)\}?|(?<=[Nℕ])(?:_0|₀)"
    r"|\^\{\w\}|\^[nm0-9]|[ⁿ²³⁴⁵⁶⁷⁸⁹]){1,2})"
    r"|(?<=\})(?:\^\{\w\}|\^[nm0-9]|[ⁿ²³⁴⁵⁶⁷⁸⁹])(?=\W*$)",
    re.MULTILINE,
)


def _latex(match: re.Match[str]) -> str:
    if match["kept"] or (match["command"] and match["command"] not in _COMMANDS):
        return match[0]
    if (match["digits"] or match["top"]) and _WHOLE_PART.search(
        match.string, max(match.start() - 9, 0), match.start()
    ):
        return match[0]
    if match["row"]:
        plain = "\n"
    elif match["digits"]:
        plain = "({})/({})".format(*match["digits"])
    elif match["top"]:
        plain = f"({match['top']})/({match['bottom']})"
    elif match["sense"]:
        plain = match["sense"] + " "
    elif match["stars"]:
        plain = _LATEX.sub(_latex, match["stressed"]) + " " * len(match["stars"])
    else:
        plain = match["sign"] or _COMMANDS.get(match["command"], "")
    # To the right, where a subscript may follow.
    return plain.rjust(len(match[0]), GONE)


def _closed_up(match: re.Match[str]) -> str:
    return match[0].replace(GONE, "").rjust(len(match[0])) if match["name"] else match[0]


def _number_set(match: re.Match[str]) -> str:
    """Z^n_+ is Z⁺, and {0,1}^n is {0,1}."""
    sign = "⁺" if re.search("[+₊⁺≥]", match["marks"] or "") else ""
    return ((match["set"] or "") + sign).ljust(len(match[0]))


def respelled(source: str) -> str:
    """
    >>> respelled(r"$x_{1} \\le \\frac{3}{4}$").split()
    ['x_{1}', '≤', '(3)/(4)']
    """
    plain = _LATEX.sub(_latex, without_layout(source.translate(_SYMBOL_FONT), _KEPT))
    return _NUMBER_SET.sub(_number_set, _SUBSCRIPTED.sub(_closed_up, plain).replace(GONE, " "))
