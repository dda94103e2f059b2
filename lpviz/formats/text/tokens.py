"""Typed text cut into tokens that remember their place."""

import re
import unicodedata
from dataclasses import dataclass, field

from lpviz.formats.limits import TextLimitError
from lpviz.formats.text.pasted import COMMENT, MANGLED, QUOTED, respelled
from lpviz.model.arguments import RELATIONS, SENSES
from lpviz.model.errors import ParseError

MAX_NAME = 255

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼ", "0123456789ij")
_SYMBOLS = {
    **dict.fromkeys("−–—‐‑‒﹣―─━", "-"),
    **dict.fromkeys("·×⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("→⟶⇒➔", "->"),
    **dict.fromkeys("◦▪▫‣●○■□➢➤►▶✓", "•"),
    "&&": "&",
    "⋯": "...",
    "…": "...",
    "[": "(",
    "]": ")",
}
_FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_THE_CONSTRAINTS = r"(?:[ ]+(?:the|following)){0,2}[ ]+(?:constraint|condition|restriction)s\b"
_THE_CONSTRAINTS += r"(?![ ]*[+*<>=≤≥])"
_TOKEN = re.compile(
    rf"""
      (?P<skip>^[ \t]*%.*|(?:[^\S\n]|[\u200b-\u200f\u2060\ufeff\xad])+|{COMMENT})
    | (?P<quoted>{QUOTED})
    | (?P<end>[\n;])
    | (?P<such>(?i:(?:s\.[ ]{{0,3}}t\b\.?(?:c\.)?|s/t\b|s\.[ ]?[ac]\.
                     |(?:subject(?:ed)?|subj\.?|sub\.|sub(?![ ]to:[ ]\S))[ \t]+to\b
                     |such[ \t]+that\b)(?:{_THE_CONSTRAINTS})?))
    | (?P<number>[0-9]*[{_FRACTIONS}]
                |(?:[0-9]+(?:\.[0-9]+|\.(?=[eE][-+]?[0-9]))?|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)
    | (?P<name>[^\W\d_{_FRACTIONS}{_POWERS}₀-₉]
               (?:_\{{\w+(?:,[ ]?\w+)*\}}|\[[0-9]+(?:,[ ]?[0-9]+)*\]
                 |[^\W{_FRACTIONS}{_POWERS}]|[\u0300-\u036f])*['′⁺⁻]*|∞)
    | (?P<symbol>->|\.\.\.|\*\*|<=|=<|>=|=>|==|&&|!=|<>|<[ ]=|>[ ]=|.)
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
    is_quoted: bool = False  # a name in quotes is never a keyword

    @property
    def word(self) -> str:
        return self.text.lower() if self.kind == "name" and not self.is_quoted else ""

    @property
    def sense(self) -> str:
        return SENSES.get(self.word, "")

    @property
    def typed(self) -> str:
        return self.source[self.start : self.stop]

    def like(self, kind: str, text: str = "") -> "Token":
        """A token that was meant here but not typed."""
        return Token(kind, text or kind, self.start, self.start, self.source)

    def remark(self, message: str) -> str:
        line = self.source.count("\n", 0, self.start) + 1
        return f"line {line}: {message}"

    def past_limit(self, message: str) -> ParseError:
        return self.error(f"{message}, which is the limit", kind=TextLimitError)

    def error(
        self, message: str, until: "Token | None" = None, kind: type[ParseError] = ParseError
    ) -> ParseError:
        """An error that shows the line, with marks under this token (and on to `until`)."""
        begin = self.source.rfind("\n", 0, self.start) + 1
        line = self.source[begin:].partition("\n")[0].replace("\t", " ")
        column = self.start - begin
        left = max(column - 60, min(column, len(line) - len(line.lstrip())))
        shown = line[left : column + 60].rstrip()
        width = min((until or self).stop - self.start, len(shown) - column + left)
        number = self.source.count("\n", 0, self.start) + 1
        error = kind(
            f"line {number}, column {column + 1}: {message}\n"
            f"    {shown}\n    {' ' * (column - left)}{'^' * max(width, 1)}"
        )
        error.line, error.column = number, column + 1
        return error


def plain_name(name: str) -> str:
    """One spelling for x1, x_1, x_{1}, x[1] and x₁."""
    if name.isascii() and name.isalnum():
        return name
    name = re.sub(r"_?[{[]([\w, ]+)[]}]", lambda m: "_" + re.sub(", ?", "_", m[1]), name)
    name = unicodedata.normalize("NFC", name.translate(_SUBSCRIPTS)).replace("'", "′")
    # NFKC maps the italic letters of typeset formulas to plain ones, but would also lower ⁺ and ⁻.
    name = "".join(c if c in "⁺⁻" else unicodedata.normalize("NFKC", c) for c in name)
    return re.sub(r"^([^\W\d_]+)_([0-9]+[′⁺⁻]*)$", r"\1\2", name)


def tokenize(text: str) -> list[Token]:
    if mangled := MANGLED.search(text):
        raise Token("", "", *mangled.span(), text).error(
            'Python has eaten a backslash here; put r before the quotes, as in r"x \\le 4"'
        )
    source = re.sub("\r\n?|[\u2028\u2029\x0b\x0c\x85]", "\n", text)
    tokens = []
    for match in _TOKEN.finditer(respelled(source)):
        kind, piece = str(match.lastgroup), match[0]
        if kind == "skip":
            if piece.startswith("/*") and not piece[2:].endswith("*/"):
                raise Token("", "", *match.span(), source).error("this comment needs its */")
            continue
        if kind in ("name", "quoted") and len(piece) > MAX_NAME + 2 * (kind == "quoted"):
            long = Token("", "", *match.span(), source)
            raise long.past_limit(f"this name has more than {MAX_NAME} characters")
        if kind == "quoted":
            name = source[match.start() + 1 : match.end() - 1].replace('""', '"')
            tokens.append(Token("name", name, *match.span(), source, is_quoted=True))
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
