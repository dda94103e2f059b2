"""Plain text set as mathematics, with the words of a figure's links found in it; and its width."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lpviz.drawing.links import Link, Links

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_INDEXED = re.compile(r"(?<![^\W\d])(?<!_)(?!(?<=[0-9])e)([^\W\d_])([0-9]+)(?!\w)")
_CODE = re.compile(r"`([^`]+)`")
_MINUS = re.compile(r"(?<![^\s(\[=,/≈≤≥])-")

_LETTER = r"[^\W\d_₀-₉⁰-⁹¹²³]"
_VERBS = "and|or|is|to|in|at|by|of|on|has|can|enters|leaves|grows|must|with"
_TOKEN = re.compile(
    r"(?P<fraction>(?<![/.])[0-9]+/[0-9]+(?![0-9/]|\.[0-9]))"
    r"|(?P<number>[0-9]+(?:[.,][0-9]+)*(?:e[+-]?[0-9]+)?)"
    rf"|(?P<article>[aAI](?= (?!(?:{_VERBS})\b)\w))"
    rf"|(?P<italic>[A-Za-zΑ-ω](?!{_LETTER}|[_0-9]|[-'’.]{_LETTER}))"
    rf"|(?P<word>{_LETTER}(?:{_LETTER}|[_0-9]|[-'’.](?={_LETTER}))*)"
    r"|(?P<sub>[₀-₉]+)|(?P<sign>[+−=≤≥<>≈·×])|(?P<glue>[ ,()/|*′⁺⁻⁰-⁹¹²³])|(?P<other>.)",
    re.DOTALL,
)
_PROSE = ("article", "word", "other")
_POINT = re.compile(r"\(.*,.*\)")

# Widths in ems of DejaVu Sans, which matplotlib uses and which is wider than most system fonts.
_WIDTHS = {
    **dict.fromkeys(" .,:;'|!ijlI′/", 0.33),
    **dict.fromkeys("()[]ftr-₀₁₂₃₄₅₆₇₈₉", 0.41),
    **dict.fromkeys("+−=≤≥<>≈→×wMW#&", 0.85),
    **dict.fromkeys("m%…@", 0.98),
}
BOLD = 1.13  # how much wider bold type is


class Span(NamedTuple):
    """`form` is plain, code (in backticks), or for mathematics upright, italic, sub or fraction."""

    text: str
    form: str = "plain"
    link: Link | None = None


@lru_cache(maxsize=4096)
def pretty(text: str) -> str:
    """With Unicode alone, for places that take nothing else.

    >>> pretty("-x1 + 2x12 - 1e5 is a well-known row2")
    '−x₁ + 2x₁₂ − 1e5 is a well-known row2'
    """
    if "`" in text and len(parts := _CODE.split(text)) > 1:
        return "".join(f"`{part}`" if k % 2 else pretty(part) for k, part in enumerate(parts))
    text = _INDEXED.sub(lambda match: match[1] + match[2].translate(_SUBSCRIPTS), text)
    return _MINUS.sub("−", text).replace("= ≈", "≈ ")


def _forms(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token with its form and its start. A number alone among words is one of the words."""
    for is_prose, group in groupby(_TOKEN.finditer(text), lambda m: m.lastgroup in _PROSE):
        run = list(group)
        whole = text[run[0].start() : run[-1].end()]
        kinds = [token.lastgroup or "" for token in run]
        is_maths = not is_prose and bool(
            whole == text or {"fraction", "italic", "sign"} & {*kinds} or _POINT.search(whole)
        )
        is_paired = whole.count("(") == whole.count(")")
        for token, kind in zip(run, kinds, strict=True):
            if kind not in ("fraction", "italic", "sub"):
                is_loose = token[0] in " ," or (token[0] in "()" and not is_paired)
                kind = "upright" if is_maths and not is_loose else "plain"
            yield token[0], kind, token.start()


@lru_cache(maxsize=256)
def _finder(links: Links, in_sentence: bool) -> tuple[re.Pattern[str], dict[str, Link]] | None:
    named = {pretty(word): link for link in reversed(links) for word in link.words}
    if not in_sentence:
        named = {word: link for word, link in named.items() if re.search(_LETTER, word)}
    named = {w[0].upper() + w[1:]: link for w, link in named.items() if w[:2].isalpha()} | named

    def pattern(word: str) -> str:
        # A coefficient may stand against a symbol, as in 2x₄.
        before = r"(?<![^\W\d])" if word[:1].isalpha() else r"(?<![\w./−])"
        return rf"{before}{re.escape(word)}(?![\w′⁺⁻]|[./][0-9])"

    words = sorted(filter(None, named), key=len, reverse=True)
    return (re.compile("|".join(map(pattern, words))), named) if words else None


@lru_cache(maxsize=8192)
def typeset(text: str, links: Links = (), in_sentence: bool = False) -> tuple[Span, ...]:
    """A link's word that is a bare number is found only once, and only `in_sentence`.

    >>> [span[:2] for span in typeset("a 3/4 x2")]
    [('a ', 'plain'), ('3/4', 'fraction'), (' ', 'plain'), ('x', 'italic'), ('2', 'sub')]
    """
    if "`" in text and len(parts := _CODE.split(text)) > 1:
        pieces = (
            [Span(part, "code")] if k % 2 else typeset(part, links, in_sentence)
            for k, part in enumerate(parts)
        )
        return tuple(span for piece in pieces for span in piece)
    text, owners, spent = pretty(text), dict[int, Link](), set()
    if finder := _finder(links, in_sentence):
        for match in finder[0].finditer(text):
            if match[0] not in spent:
                owners |= dict.fromkeys(range(*match.span()), finder[1][match[0]])
            if not re.search(_LETTER, match[0]):
                spent.add(match[0])
    spans: list[Span] = []
    for piece, form, start in _forms(text):
        span = Span(piece.translate(_DIGITS) if form == "sub" else piece, form, owners.get(start))
        if spans and spans[-1][1:] == span[1:]:
            span = span._replace(text=spans.pop().text + span.text)
        spans.append(span)
    return tuple(spans)


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    return sum(_WIDTHS.get(character) or _usual_width(character) for character in text)


def _usual_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.72 if character.isupper() else 0.63


def short(name: str, most: int = 20) -> str:
    """Cut in the middle, since long names often differ only at their ends."""
    return name if len(name) <= most else f"{name[: most - 6]}…{name[-5:]}"
