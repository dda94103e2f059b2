"""LaTeX and the symbols of PDFs and Word, respelled as plain text of the same length.

Equal length keeps every token at its place, so an error can point into what was typed.
"""

import re
import unicodedata

QUOTED = r'"(?:[^"\n]|"")++"'
COMMENT = r"(?:\#|//|^[ \t]*%|```)[^\n]*|/\*(?s:.*?)(?:\*/|\Z)"
# What Python leaves of \text, \times, \frac, \forall, \begin and \right outside a raw string.
MANGLED = re.compile("\t(?:ext|imes\\b|frac)|\f(?:rac|orall)|\begin|\right|\alpha")

# Word's Symbol font puts its signs in a private range of Unicode.
_SYMBOL_FONT = str.maketrans(
    "\uf020\uf02b\uf02d\uf03c\uf03d\uf03e\uf0a3\uf0a5\uf0b3\uf0b4\uf0b7\uf0ce\uf0d7⎧⎨⎩⎪〖〗\u2062",
    " +-<=>≤∞≥×•∈·       ",
)
_GREEK = "alpha beta gamma delta epsilon zeta eta theta kappa mu nu xi pi rho sigma tau phi omega"
_LAYOUT = "quad qquad displaystyle nonumber notag hline limits left right big bigl bigr , ; : !"
_COMMANDS = {
    **{name: unicodedata.lookup(f"greek small letter {name}") for name in _GREEK.split()},
    **dict.fromkeys([*_LAYOUT.split(), " ", "(", ")", "[", "]", "$"], ""),
    **dict.fromkeys(["le", "leq", "leqq", "leqslant"], "≤"),
    **dict.fromkeys(["ge", "geq", "geqq", "geqslant"], "≥"),
    **dict.fromkeys(["dots", "ldots", "cdots", "dotsc"], "…"),
    **dict.fromkeys(["cdot", "times"], "*"),
    **dict.fromkeys(["to", "rightarrow"], "→"),
    **dict.fromkeys(["ne", "neq"], "≠"),
    **{"lambda": "λ", "varepsilon": "ε", "infty": "∞", "in": "∈", "forall": "∀"},
    **{"max": "max", "min": "min", "lt": "<", "gt": ">", "{": "{", "}": "}"},
}
_LATEX = re.compile(
    rf"""
      (?P<kept>{QUOTED}|{COMMENT})
    | (?P<row>\\\\(?:\[-?[0-9.]+[a-z]{{2}}\])?)
    | \\begin\{{(?:array|alignat\*?|alignedat)\}}\{{[^{{}}\n]*\}}
    | \\(?:begin|end|label|tag|hspace|phantom)\{{[^{{}}\n]*\}} | \\(?:left|right)\.
    | \\?(?P<sense>max|min)(?:\\limits)?_(?:\{{[\w, ]*\}}|[a-z](?=\s+[-0-9]))
    | \\(?:text(?:rm|bf|it)?|mbox|math(?:rm|it|bf|bb)|operatorname\*?)\{{(?P<words>[^{{}}\\\n]*)\}}
    | (?<![0-9])(?<![0-9][ ])\\[td]?frac(?:(?P<digits>[0-9]{{2}})
        |\{{(?P<top>(?:[^{{}}\n]|\{{\w+\}})+)\}}\{{(?P<bottom>[^{{}}\n]+)\}})
    | \\(?P<command>[A-Za-z]+|.)
    | \{{(?P<sign>[-+]?)\}} | [&$~]
    """,
    re.VERBOSE | re.MULTILINE,
)
_NUMBER_SET = re.compile(
    r"(?P<set>(?:∈|\bin\b) {0,20}[ZRNℤℝℕ])"
    r"(?P<marks>(?:[_^]?\{?(?:[+₊⁺]| {0,9}≥ *0)\}?|\^\{\w\}|\^[nm0-9]|[ⁿ²³⁴⁵⁶⁷⁸⁹]){1,2})"
    r"|(?<=\})(?:\^\{\w\}|\^[nm0-9]|[ⁿ²³⁴⁵⁶⁷⁸⁹])(?=\W*$)",
    re.MULTILINE,
)


def _latex(match: re.Match[str]) -> str:
    if match["kept"] or (match["command"] and match["command"] not in _COMMANDS):
        return match[0]
    if match["row"]:
        plain = "\n"
    elif match["digits"]:
        plain = "({})/({})".format(*match["digits"])
    elif match["top"]:
        plain = f"({match['top']})/({match['bottom']})"
    elif match["sense"]:
        plain = match["sense"] + " "
    else:
        plain = match["words"] or match["sign"] or _COMMANDS.get(match["command"], "")
    # To the right, where a subscript may follow.
    return plain.rjust(len(match[0]))


def _number_set(match: re.Match[str]) -> str:
    """Z^n_+ is Z⁺, and {0,1}^n is {0,1}."""
    sign = "⁺" if re.search("[+₊⁺≥]", match["marks"] or "") else ""
    return ((match["set"] or "") + sign).ljust(len(match[0]))


def respelled(source: str) -> str:
    """
    >>> respelled(r"$x_{1} \\le \\frac{3}{4}$").split()
    ['x_{1}', '≤', '(3)/(4)']
    """
    return _NUMBER_SET.sub(_number_set, _LATEX.sub(_latex, source.translate(_SYMBOL_FONT)))
