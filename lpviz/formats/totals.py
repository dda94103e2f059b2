"""Whether a sheet's column holds the sums of its rows at some plan, as Excel's Solver wants."""

import re
from collections.abc import Mapping, Sequence

Values = Mapping[int, float]  # a line's numbers by their places

# A variable with such a name is written with ' before it.
SUMS_HEAD = re.compile(
    r"^total |(?:^| )(?:totals?|lhs|used|usage|sum|sumproduct|left[- ]hand side)$", re.IGNORECASE
)
MAYBE_SUMS_HEAD = re.compile(
    r"\b(?:totaa?le?s?|sum(?:me|m?a)?|somm[ae]|gesamt|verbrauch|utilis[ée]e?|usado|consumed|actual"
    r"|achieved|provided|supplied|lhs|used|razem|toplam|итого|всего|сумма|合计|合計)(?: ?\(.*\))?$",
    re.IGNORECASE,
)
_ROUNDING = 0.005  # a saved sheet holds numbers as they were shown
_LARGEST = 40_000  # entries


def is_close(row: Values, plan: Values, total: float) -> bool:
    terms = [a * plan[k] for k, a in row.items() if k in plan]
    return abs(sum(terms) - total) <= _ROUNDING * sum(map(abs, terms))


def may_be_sums(rows: Sequence[Values], place: int) -> bool:
    """Each row has a total of a sign that it can reach, and the column is no slack or indicator."""
    if any(place not in row for row in rows):
        return False
    totals = [row[place] for row in rows]
    is_slack = any(totals) and set(totals) <= {0, 1, -1} and (len(rows) == 1 or min(totals) < 1)
    return not is_slack and all(
        not total or any(a * total > 0 for k, a in row.items() if k != place)
        for row, total in zip(rows, totals, strict=True)
    )


def fit_a_plan(rows: Sequence[Values], place: int, is_whole: bool = False) -> bool:
    """Whether one plan, at least 0, gives every total, though the totals outnumber its values."""
    places = sorted({k for row in rows for k in row if k < place})
    if not 1 < len(places) < len(rows) or len(places) * len(rows) > _LARGEST:
        return False
    import numpy as np

    table = np.array([[row.get(k, 0.0) for k in (*places, place)] for row in rows])
    table /= np.maximum(abs(table).max(axis=1, keepdims=True), 1e-300)
    A, totals = table[:, :-1], table[:, -1]
    with np.errstate(all="ignore"):
        plan = np.linalg.lstsq(A, totals, rcond=None)[0].clip(0)
        plan = plan.round() if is_whole else plan
        return bool((abs(A @ plan - totals) <= _ROUNDING / 5 * abs(A) @ plan + 1e-9).all())
