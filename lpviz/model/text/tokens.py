"""Typed text cut into tokens that remember their place."""

import re
import unicodedata
from dataclasses import dataclass, field

from lpviz.model.arguments import RELATIONS
from lpviz.model.errors import ParseError

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "0123456789ij")
_SYMBOLS = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("·×⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    "→": "->",
    "⋯": "...",
    "…": "...",
    "[": "(",
    "]": ")",
}
_FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TOKEN = re.compile(
    rf"""
      (?P<skip>(?:[^\S\n]|[\u200b-\u200d\u2060\ufeff\xad])+
              |(?:\#|//|^[ \t]*%)[^\n]*|/\*(?s:.*?)\*/)
    | (?P<end>[\n;])
    | (?P<such>(?i:s\.[ ]?t\b\.?|s/t\b|(?:subject|subj\.?)[ \t]+to\b|such[ \t]+that\b))
    | (?P<number>[0-9]*[{_FRACTIONS}]
                |(?:[0-9]+(?:\.[0-9]+|\.(?=[eE][-+]?[0-9]))?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)
    | (?P<name>[^\W\d_{_FRACTIONS}{_POWERS}₀-₉]
               (?:_\{{\w+\}}|\[[0-9]+\]|[^\W{_FRACTIONS}{_POWERS}]|[\u0300-\u036f])*['′⁺⁻]*|∞)
    | (?P<symbol>->|\.\.\.|\*\*|<=|=<|>=|=>|==|!=|<>|<[ ]=|>[ ]=|.)
    """,
    re.VERBOSE | re.MULTILINE,
)


@dataclass(frozen=True)
class Token:
    """`kind` is number, name, relation, end, such (for 'subject to'), or the symbol itself."""

    kind: str
    text: str
    start: int
    stop: int
    source: str = field(repr=False, compare=False)

    @property
    def word(self) -> str:
        return self.text.lower() if self.kind == "name" else ""

    @property
    def typed(self) -> str:
        return self.source[self.start : self.stop]

    def error(self, message: str, until: "Token | None" = None) -> ParseError:
        """An error that shows the line, with marks under this token (and on to `until`)."""
        begin = self.source.rfind("\n", 0, self.start) + 1
        line = self.source[begin:].partition("\n")[0].replace("\t", " ")
        column = self.start - begin
        left = max(column - 60, min(column, len(line) - len(line.lstrip())))
        shown = line[left : column + 60].rstrip()
        width = min((until or self).stop - self.start, len(shown) - column + left)
        number = self.source.count("\n", 0, self.start) + 1
        error = ParseError(
            f"line {number}, column {column + 1}: {message}\n"
            f"    {shown}\n    {' ' * (column - left)}{'^' * max(width, 1)}"
        )
        error.line, error.column = number, column + 1
        return error


def plain_name(name: str) -> str:
    """One spelling for x1, x_1, x_{1}, x[1] and x₁."""
    name = re.sub(r"_\{(\w+)\}|\[([0-9]+)\]", lambda m: "_" + (m[1] or m[2]), name)
    name = unicodedata.normalize("NFC", name.translate(_SUBSCRIPTS)).replace("'", "′")
    # NFKC maps the italic letters of typeset formulas to plain ones, but would also lower ⁺ and ⁻.
    name = "".join(c if c in "⁺⁻" else unicodedata.normalize("NFKC", c) for c in name)
    return re.sub(r"^([^\W\d_]+)_([0-9]+[′⁺⁻]*)$", r"\1\2", name)


def tokenize(text: str) -> list[Token]:
    source = re.sub("\r\n?|[\u2028\u2029\x0b\x0c\x85]", "\n", text)
    tokens = []
    for match in _TOKEN.finditer(source):
        kind, piece = str(match.lastgroup), match[0]
        if kind == "skip":
            continue
        if kind == "name":
            piece = plain_name(piece)
        elif kind == "number" and piece[-1] in _FRACTIONS:
            top, bottom = map(int, unicodedata.normalize("NFKC", piece[-1]).split("⁄"))
            piece = f"{int(piece[:-1][:100] or 0) * bottom + top}/{bottom}"
        elif kind == "symbol":
            if piece not in _SYMBOLS and piece not in _POWERS and piece not in RELATIONS:
                piece = unicodedata.normalize("NFKC", piece).replace(" ", "") or piece
            kind = piece = "^" if piece in ("**", *_POWERS) else _SYMBOLS.get(piece, piece)
            if piece in RELATIONS:
                kind, piece = "relation", RELATIONS[piece]
        tokens.append(Token(kind, piece, match.start(), match.end(), source))
    return tokens
