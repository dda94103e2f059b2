"""A result as lines for a person, and as JSON for a script."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from lpviz.drawing.problem_table import MAX_COLUMNS, MAX_ROWS
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.engines.trace import Step
from lpviz.model.numbers import Vector, decimal, show
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult, UnprovedResult

_DIGITS = 12
_MOST_IN_ORDER = 8
_WIDEST = 32  # characters to which exact values are padded


def _both(value: Fraction) -> str:
    rounded = decimal(value, _DIGITS)
    if value.denominator == 1:
        return show(value)
    return f"{show(value)} ({'' if Fraction(rounded) == value else 'about '}{rounded})"


def _listing(heading: str, names: Sequence[str], values: Vector | None) -> Iterator[str]:
    """A long one has its nonzeros first."""
    if values:
        width = min(max(map(len, names)), _WIDEST)
        pairs = list(zip(names, values, strict=True))
        if len(pairs) > _MOST_IN_ORDER:
            pairs.sort(key=lambda pair: not pair[1])
        yield from ("", heading)
        yield from (f"  {name:{width}} = {_both(value)}" for name, value in pairs)


def result_lines(result: Result) -> Iterator[str]:
    problem = result.problem
    rows = [problem.row_name(i) for i in range(problem.m)]
    yield f"status: {result.status}"
    if isinstance(result, UnprovedResult):
        yield "not proved: the point is exactly feasible, but that it is the best is HiGHS's word"
    if result.objective is not None:
        yield f"objective ({problem.sense}): {_both(result.objective)}"
    if isinstance(result, IntegerResult):
        if not result.proved and result.bound is not None:
            yield f"bound: {_both(result.bound)}"
        yield f"nodes: {result.nodes}"
    if free := [n for n, b in zip(problem.names, problem.bounds, strict=True) if b == (None, None)]:
        # The likeliest reason for a surprising answer is a forgotten x >= 0.
        yield f"free variables: {', '.join(free[:10])}{', ...' * (len(free) > 10)}"
    if result._reminder:
        yield f"note: {result._reminder}"
    point = {"optimal": "solution:", "limit": "best point found:"}
    yield from _listing(point.get(result.status, "a feasible point:"), problem.names, result.x)
    yield from _listing("a direction that improves for ever:", problem.names, result.ray)
    yield from _listing("prices (per unit added to the right-hand side):", rows, result.duals)
    yield from _listing("multipliers that sum the rows to a contradiction:", rows, result.farkas)


def _dictionary(step: Step) -> list[str]:
    """The dictionary after a step, if there is one and it is small enough to read."""
    if not isinstance(step, SimplexStep) or len(step.basis) > MAX_ROWS:
        return []
    dictionary = step.dictionary
    return repr(dictionary).splitlines() if len(dictionary.nonbasic) <= 2 * MAX_COLUMNS else []


def step_lines(number: int, step: Step, before: Step | None) -> Iterator[str]:
    yield f"step {number}: {step.text}"
    if (lines := _dictionary(step)) and not (before and lines == _dictionary(before)):
        yield from (*("    " + line for line in lines), "")


def _float(value: Fraction | None) -> float | None:
    """None where JSON's readers have no number that large."""
    return None if value is None or abs(value) > 10**308 else float(value)


def result_json(result: Result, steps: Sequence[Step] | None) -> dict[str, Any]:
    """Exact values are strings such as "332/11"; `decimal` has them again as numbers."""
    problem = result.problem
    values: dict[str, Any] = {
        key: getattr(result, key, None) for key in ("objective", "x", "duals", "ray", "farkas")
    }
    if isinstance(result, IntegerResult):
        values["bound"] = result.bound

    def written(write: Any) -> dict[str, Any]:
        return {
            key: [*map(write, v)] if isinstance(v, tuple) else None if v is None else write(v)
            for key, v in values.items()
        }

    found = {"status": result.status, "sense": problem.sense, "variables": problem.names}
    found |= {"rows": problem.labels, **written(show)}
    extra: dict[str, Any] = {"decimal": written(_float), "proved": result.proved}
    if isinstance(result, IntegerResult):
        extra["nodes"] = result.nodes
    if steps is not None:
        extra["steps"] = [{"kind": step.kind, "text": step.text} for step in steps]
    return found | extra
