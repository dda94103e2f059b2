"""Round values along an axis, written short."""

from fractions import Fraction
from functools import lru_cache
from math import ceil, floor

from lpviz.drawing.window import round_step
from lpviz.model.numbers import ONE, ZERO, decimal

_LONGEST = 6  # characters


@lru_cache(maxsize=256)
def ticks(
    low: Fraction, high: Fraction, parts: int, whole: bool
) -> tuple[tuple[tuple[Fraction, str], ...], str]:
    """The ticks with their texts, and a note on any offset and unit taken out to shorten them.

    >>> found, note = ticks(Fraction(0), Fraction(10**12), 2, False)
    >>> [text for _, text in found], note
    (['0', '5', '10'], ' (×1e11)')
    """
    step = round_step(high - low, parts)
    if floor(high / step) <= ceil(low / step):  # one tick alone gives no scale
        step = round_step(high - low, 2 * parts + 1)
    step = max(step, ONE) if whole else step
    values = [k * step for k in range(ceil(low / step), floor(high / step) + 1)]
    unit = step / next(k for k in (1, 2, 5) if decimal(step).lstrip("0.").startswith(str(k)))
    for offset, scale in ((ZERO, ONE), (ZERO, unit), (values[0] if values else ZERO, unit)):
        texts = [decimal((value - offset) / scale, 12) for value in values]
        is_short = all(len(text.lstrip("-")) <= _LONGEST and "e" not in text for text in texts)
        if is_short and len(set(texts)) == len(texts):
            break
    notes = [f"×{decimal(scale)}"] * (scale != 1) + [f"from {decimal(offset, 24)}"] * bool(offset)
    return tuple(zip(values, texts, strict=True)), f" ({', '.join(notes)})" if notes else ""
