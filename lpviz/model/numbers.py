"""Exact numbers in, readable numbers out."""

import numbers
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import gcd, lcm
from typing import Any, Protocol, SupportsFloat, SupportsIndex

from lpviz.model.errors import LimitError, LpvizError


class _Dense(Protocol):
    def __array__(self) -> Any: ...


class _Sparse(Protocol):
    def toarray(self) -> Any: ...


# What users may give. Text is a number such as "3/4"; SupportsFloat covers NumPy's and SymPy's.
Number = int | float | Fraction | str | SupportsFloat
VectorLike = Iterable[Number] | _Dense | _Sparse
MatrixLike = Iterable[VectorLike | Mapping[Any, Number]] | _Dense | _Sparse
ArrayLike = _Dense | _Sparse
Count = SupportsIndex | float  # a whole number, which may be written 1e5
Key = SupportsIndex | str  # a row or a variable, by its index from 0 or by its name
Keys = Iterable[Key] | _Dense

Vector = tuple[Fraction, ...]
ZERO = Fraction(0)
ONE = Fraction(1)

MAX_DIGITS = 1000
MAX_EXPONENT = 1000

_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
_SHORT_BITS, _READABLE_BITS = 48, 128
_IN_FULL = ContextVar("in_full", default=False)


def exact(value: Any, where: str = "the number") -> Fraction:
    """Turn any kind of number into a Fraction. A float means the decimal it prints as.

    >>> exact(0.1), exact("3/4"), exact("1e-3")
    (Fraction(1, 10), Fraction(3, 4), Fraction(1, 1000))
    """
    if type(value) is Fraction:
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Decimal | numbers.Real) or getattr(value, "is_Number", False):
        return _from_text(str(value), where)
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return exact(value.item(), where)
    raise LpvizError(f"{where} is {quoted(value)}, not a rational number; write 3, 0.5 or '3/4'")


def _from_text(text: str, where: str) -> Fraction:
    if len(text) > MAX_DIGITS:
        raise LimitError(f"{where} has more than {MAX_DIGITS} digits, which is the limit")
    parts = [part.strip() for part in text.replace("−", "-").split("/")]
    matches = [_DECIMAL.fullmatch(part) for part in parts]
    if len(parts) > 2 or not all(matches):
        word = text.strip().lstrip("+-").lower()
        if word in ("nan", "snan"):
            raise LpvizError(f"{where} is NaN; give it a value")
        if word in ("inf", "infinity", "oo"):
            raise LpvizError(f"{where} is infinite; only a bound may be")
        raise LpvizError(f"{where} is {quoted(text)}, not a number; write 3, 0.5 or 3/4")
    if any(match and abs(int(match[1] or 0)) > MAX_EXPONENT for match in matches):
        raise LimitError(f"{where} has an exponent past ±{MAX_EXPONENT}, which is the limit")
    if len(parts) == 1:
        return Fraction(parts[0])
    if not Fraction(parts[1]):
        raise LpvizError(f"{where} is {quoted(text)}, a division by zero")
    return Fraction(parts[0]) / Fraction(parts[1])


def listed(values: Any, where: str) -> list[Any]:
    """The items of a list, tuple or array. SymPy's row or column matrix is its list of entries."""
    is_line = getattr(values, "is_Matrix", False) and min(values.shape) <= 1
    return list(values) if is_line else rows_of(values, where)


def rows_of(values: Any, where: str) -> list[Any]:
    """The rows of a matrix of any kind, or a list's items, refusing things with no order."""
    # Iterating gives a data frame's headings, a SymPy matrix's entries, and 2-D rows of np.matrix.
    if hasattr(values, "filled"):  # a masked entry becomes None
        values = values.tolist()
    elif as_array := getattr(values, "toarray", None) or getattr(values, "__array__", None):
        values = as_array()
    if not isinstance(values, str | bytes | Mapping | Set):
        try:
            return list(values)
        except TypeError:
            pass
    raise LpvizError(f"{where} must be a list, not {quoted(values)}")


def vector(values: Any, where: str, length: int | None = None) -> Vector:
    """An exact vector, of the given length if there is one."""
    items = rows_of(values, where)
    if len(shape := getattr(values, "shape", ())) == 2 and min(shape) <= 1:  # a row or a column
        items = [item for row in items for item in row]
    if length is not None and len(items) != length:
        raise LpvizError(f"{where} has {count(len(items), 'entry', 'entries')} but needs {length}")
    return tuple(
        item if type(item) is Fraction else exact(item, f"{where}[{k}]")
        for k, item in enumerate(items)
    )


def dot(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), ZERO)


def whole(values: Sequence[Fraction]) -> tuple[int, ...]:
    """The smallest positive multiple of a vector that has only integers."""
    scale = lcm(*(value.denominator for value in values))
    integers = [value.numerator * (scale // value.denominator) for value in values]
    common = gcd(*integers) or 1
    return tuple(value // common for value in integers)


def show(value: Fraction | int) -> str:
    """The exact value, however long."""
    if text := _if_short(value):
        return text
    # str() refuses integers of more than 4,300 digits; Decimal does not.
    top, bottom = (f"{Decimal(part):f}" for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"


def decimal(value: Fraction | int, digits: int = 6) -> str:
    """The value rounded to so many significant digits, at any magnitude."""
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    rounded = context.normalize(context.divide(value.numerator, value.denominator))
    if -5 <= rounded.adjusted() < max(digits, 7):
        return f"{rounded:f}"
    return f"{rounded:e}".replace("e+", "e")


def brief(value: Fraction | int | float) -> str:
    """The exact value if it is short enough for a label or sentence, else a marked rounding.

    >>> brief(Fraction(332, 11)), brief(Fraction(1, 10**30)), brief(Fraction(1, 3**40))
    ('332/11', '1e-30', '≈8.22526e-20')
    """
    if isinstance(value, float):
        return f"{value + 0.0:.4g}"
    if text := _if_short(value):
        return text
    if _IN_FULL.get():
        return show(value)
    rounded = decimal(value)
    return rounded if Fraction(rounded) == value else "≈" + rounded


def approximate(value: Fraction | int) -> str:
    """For a label: exact if that is as short, and else to four digits or to two decimals.

    >>> [approximate(Fraction(top, 8)) for top in (3, 333, 33333, 333332)]
    ['3/8', '≈41.62', '≈4166.62', '41666.5']
    """
    if value.denominator == 1 or len(brief(value)) <= 4:
        return brief(value)
    text = decimal(value, max(4, len(str(min(abs(int(value)), 10**6))) + 2))
    return text if Fraction(text) == value else "≈" + text


def readable(value: Fraction) -> str:
    """A fraction that is hard to size up gets its decimal, and one past reading only that.

    >>> readable(Fraction(7, 2)), readable(Fraction(3320, 11)), readable(Fraction(1, 3**90))
    ('7/2', '3320/11 ≈ 301.818', '≈1.14574e-43')
    """
    top, bottom = value.as_integer_ratio()
    if top.bit_length() + bottom.bit_length() > _READABLE_BITS:
        return brief(value)
    if bottom == 1 or len(text := show(value)) <= 5:
        return show(value)
    rounded = decimal(value, max(6, len(str(abs(top) // bottom)) + 2))
    return f"{text} ({rounded})" if Fraction(rounded) == value else f"{text} ≈ {rounded}"


@contextmanager
def in_full() -> Iterator[None]:
    """Within this, `brief` rounds nothing."""
    token = _IN_FULL.set(True)
    try:
        yield
    finally:
        _IN_FULL.reset(token)


def _if_short(value: Fraction | int) -> str:
    top, bottom = value.as_integer_ratio()
    if top.bit_length() + bottom.bit_length() > _SHORT_BITS:
        return ""
    return f"{top}/{bottom}" if bottom != 1 else str(top)


def show_point(values: Iterable[Fraction]) -> str:
    return "(" + ", ".join(map(show, values)) + ")"


def brief_point(values: Iterable[Fraction | float]) -> str:
    return "(" + ", ".join(map(brief, values)) + ")"


def rounded(value: float, *, zeros: bool = False) -> str:
    """A float to three decimals, which every machine agrees on; with `zeros`, always three.

    >>> rounded(2.5), rounded(2.5, zeros=True), rounded(-1e-9), rounded(1e12 / 3)
    ('2.5', '2.500', '0', '3.33e+11')
    """
    if not -1e10 < value < 1e10:
        return f"{value:.3g}"
    return f"{value:z.3f}" if zeros else f"{round(value, 3):z.10g}"


def rounded_point(values: Iterable[float]) -> str:
    return "(" + ", ".join(map(rounded, values)) + ")"


def count(number: int, one: str, many: str | None = None) -> str:
    """A number with its noun: '1 row', '2 rows'."""
    return f"{number} {one if number == 1 else many or one + 's'}"


def joined(words: Iterable[str], last: str = "and", most: int | None = None) -> str:
    """Words as a sentence lists them: 'a, b and c', or past the most 'a, b and 5 more'."""
    listed = [*words] or [""]
    if most is not None and len(listed) > most:
        listed[most:] = [f"{len(listed) - most} more"]
    *first, final = listed
    return f"{', '.join(first)} {last} {final}" if first else final


def quoted(value: Any) -> str:
    """A user's value, cut to fit in an error message."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
