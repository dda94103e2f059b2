"""Tokens read as a linear expression."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from lpviz.formats.limits import TextLimitError
from lpviz.formats.text.tokens import Token
from lpviz.model.errors import LimitError, LpvizError, ParseError
from lpviz.model.numbers import MAX_DIGITS, ONE, ZERO, exact

MAX_NESTING = 50
_MAX_BITS = 8 * MAX_DIGITS
_TOO_LONG = f"this comes to a number of more than {_MAX_BITS:,} bits"
INFINITY = ("inf", "infinity", "∞")
_ADVICE = {
    "^": "a power of a variable is not linear; write a power of a number as 10^6",
    ",": "a list of variables can only be compared with a number, as in 'x, y >= 0'",
    "<": "a strict inequality may have no best point; write <= instead of <",
    ">": "a strict inequality may have no best point; write >= instead of >",
    **dict.fromkeys(["!=", "<>", "≠"], "'not equal' is not a linear constraint; write <=, >= or ="),
    "|": "an absolute value is not linear; add a variable t with t >= x and t >= -x",
    "\\": "this LaTeX is not understood; write sums out, with terms such as 2x_1 or 3/4 x_2",
    "£": "leave out the currency; if this came from a PDF it may have been <=",
    "€": "leave out the currency",
    "?": "this sign was lost in copying or saving; type it again, as <=, >= or -",
    "\ufffd": "this sign was lost in copying or saving; type it again, as <=, >= or -",
    "∈": "this set is not understood; write Z, N, R, {0,1} or [0, 4], or bounds and 'integer'",
    ")": "this bracket closes nothing; remove it or open it",
    "%": "write a percentage as a decimal, such as 0.05; a comment starts with #",
    "...": "write out every term; '...' only works in a list such as x1, ..., x5 >= 0",
    ":": "a label goes at the start of its row, as in 'wood: 2x + y <= 40'",
}


def unexpected(token: Token) -> ParseError:
    advice = f"{token.typed!r} does not belong here; write terms such as 2x1, joined by + or -"
    return token.error(_ADVICE.get(token.kind, advice))


@dataclass
class Linear:
    """A name stays in `terms` at coefficient 0, so no parameter value changes the variables."""

    terms: dict[str, Fraction] = field(default_factory=dict)
    constant: Fraction = ZERO

    def add(self, other: "Linear", sign: int) -> None:
        for name, value in other.terms.items():
            value = value if sign > 0 else -value
            self.terms[name] = self.terms[name] + value if name in self.terms else value
        if other.constant:
            self.constant += sign * other.constant

    def times(self, factor: Fraction) -> "Linear":
        terms = {name: factor if a is ONE else factor * a for name, a in self.terms.items()}
        return Linear(terms, self.constant and self.constant * factor)


def _check_digits(values: list[Fraction], at: Token) -> None:
    for value in values:
        if value.numerator.bit_length() + value.denominator.bit_length() > _MAX_BITS:
            raise at.past_limit(_TOO_LONG)


class _Reader:
    def __init__(self, tokens: Sequence[Token], parameters: Mapping[str, Fraction]) -> None:
        self.tokens, self.parameters, self.at = tokens, parameters, 0

    def peek(self) -> str:
        return self.tokens[self.at].kind if self.at < len(self.tokens) else ""

    def take(self) -> Token:
        self.at += 1
        return self.tokens[self.at - 1]

    def sum(self, depth: int) -> Linear:
        total = Linear()
        while True:
            sign = self.signs()
            term = self.product(depth)
            total.add(term, sign)
            sums = [total.constant, *(total.terms[name] for name in term.terms)]
            _check_digits(sums, self.tokens[self.at - 1])
            if self.peek() not in ("+", "-"):
                return total

    def signs(self) -> int:
        sign = 1
        while self.peek() in ("+", "-"):
            sign *= -1 if self.take().kind == "-" else 1
        return sign

    def product(self, depth: int) -> Linear:
        begin = self.at
        left = self.power(depth)
        scale = ONE  # kept apart, so that a long sum is multiplied out only once
        while (kind := self.peek()) in ("*", "/", "name", "(", "number"):
            if kind == "number":
                raise self.tokens[self.at].error(
                    "a sign is missing before this number; write + - or *, put a coefficient "
                    "before its variable, join x 1 into x1, and give each constraint its own line"
                )
            sign = 1
            if kind in ("*", "/"):
                self.take()
                sign = self.signs()
            middle = self.at
            right = self.power(depth)
            if kind == "(":
                self.refuse_stray_bracket(middle)
            first, last = self.tokens[begin], self.tokens[self.at - 1]
            if kind == "/":
                if right.terms:
                    message = "dividing by a variable is not linear; multiply both sides by it"
                    raise first.error(message, last)
                if not right.constant:
                    raise first.error("this divides by zero", last)
                right = Linear({}, 1 / right.constant)
            if left.terms and right.terms:
                one, other = next(iter(left.terms)), next(iter(right.terms))
                raise first.error(
                    f"{one} times {other} is a product of variables, which is not linear; write + "
                    f"or - between them, or give one a value: parse(text, {one}=2)",
                    last,
                )
            left, right = (right, left) if right.terms else (left, right)
            factor = right.constant if sign > 0 else -right.constant
            scale = factor if scale is ONE else scale * factor
            _check_digits([scale], first)
        if scale is not ONE:
            left = left.times(scale)
            _check_digits([left.constant, *left.terms.values()], self.tokens[begin])
        return left

    def refuse_stray_bracket(self, start: int) -> None:
        """In 'x <= 3 (2.1), y <= 4' the bracket more likely numbers the row than multiplies."""
        before, opening, *inside = self.tokens[start - 1 : self.at]
        is_apart = before.stop < opening.start and opening.typed in "(["
        if is_apart and before.kind != ")" and all(t.kind in ("number", ")") for t in inside):
            raise opening.error("write * before a factor, or leave out the row's number")

    def power(self, depth: int) -> Linear:
        base = self.factor(depth)
        # A raised digit may be a footnote's mark, so only ^ and ** make a power.
        if base.terms or self.peek() != "^" or self.tokens[self.at].typed not in ("^", "**"):
            return base
        caret = self.take()
        is_braced = self.peek() == "{"
        self.at += is_braced
        sign, exponent = self.signs(), self.factor(depth)
        is_closed = not is_braced or (self.peek() and self.take().kind == "}")
        if exponent.terms or exponent.constant.denominator != 1 or not is_closed:
            raise caret.error("an exponent must be one whole number, as in 10^6")
        number, times = base.constant, sign * int(exponent.constant)
        if not number and times < 0:
            raise caret.error("this divides by zero")
        bits = max(abs(number.numerator), number.denominator).bit_length() - 1
        if bits * abs(times) > _MAX_BITS:
            raise caret.past_limit(_TOO_LONG)
        return Linear({}, number**times)

    def factor(self, depth: int) -> Linear:
        if not self.peek():
            last = self.tokens[-1]
            raise last.error(f"nothing follows {last.typed!r}; add a term or remove it")
        token = self.take()
        if token.kind == "number":
            if token.text.isdigit() and len(token.text) < 20:
                return Linear({}, Fraction(int(token.text)))
            try:
                return Linear({}, exact(token.text, "this number"))
            except LpvizError as error:
                kind = TextLimitError if isinstance(error, LimitError) else ParseError
                raise token.error(str(error), kind=kind) from None
        if token.kind == "name":
            if token.text in self.parameters:
                return Linear({}, self.parameters[token.text])
            if token.word in INFINITY:
                raise token.error("infinity can only be a bound, as in 0 <= x <= inf")
            if token.word == "nan":
                raise token.error("this is NaN; give it a value")
            if token.word in _FUNCTIONS and self.peek() == "(":
                raise token.error(f"{token.text}(...) is not linear; write sums of multiples only")
            return Linear({token.text: ONE})
        if token.kind != "(":
            raise unexpected(token)
        if depth >= MAX_NESTING:
            raise token.past_limit(f"brackets nest more than {MAX_NESTING} deep")
        inner = self.sum(depth + 1)
        if not self.peek():
            raise token.error("this bracket is never closed; add ')'")
        if self.peek() != ")":
            raise unexpected(self.take())
        self.take()
        return inner


_FUNCTIONS = frozenset(["abs", "sqrt", "sin", "cos", "tan", "exp", "log", "ln", "min", "max"])


def read_linear(tokens: Sequence[Token], parameters: Mapping[str, Fraction]) -> Linear:
    reader = _Reader(tokens, parameters)
    total = reader.sum(0)
    if reader.peek():
        raise unexpected(reader.take())
    return total
