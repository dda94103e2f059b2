"""Judging a student's function on seeded cases, from the smallest up."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice
from random import Random
from typing import Any

from lpviz.engines.referees.follow import follow
from lpviz.engines.referees.referee import Unfinished
from lpviz.engines.referees.student import CodeError, called
from lpviz.engines.trace import Trace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import show
from lpviz.model.problem import Problem
from lpviz.quiz.feedback import Feedback, Judge, Unanswered, right, wrong

Case = tuple[Any, ...]  # the arguments of one call
Cases = Callable[[Random], Iterable[Case]]
_MOST_ITEMS, _LONGEST, _DEEPEST = 10_000, 600, 6
_MOST_MOVES = 200


def require_function(answer: object) -> Callable[..., Any]:
    """One that still has dots in place of a value is not answered yet."""
    if not callable(answer):
        raise LpvizError("give a function by its name, with no brackets after it")
    constants = getattr(getattr(answer, "__code__", None), "co_consts", ())
    if any(constant is ... for constant in constants):
        raise Unanswered
    return answer


def as_function(answer: object) -> Callable[..., Any]:
    """For a judge that calls it in its own way: it ends, and fails only with an LpvizError."""
    function = require_function(answer)

    def guarded(*arguments: object) -> Any:
        try:
            return called(function, *arguments)
        except CodeError as error:
            raise LpvizError(f"your function {error}") from None

    return guarded


def written(thing: Any, depth: int = 0) -> str:
    """As Python writes it, but with 3/4 for a Fraction."""
    if depth > _DEEPEST:
        return "..."
    if isinstance(thing, Fraction):
        return show(thing)
    if isinstance(thing, Mapping):
        pairs = (f"{written(k, depth + 1)}: {written(v, depth + 1)}" for k, v in thing.items())
        return f"{{{', '.join(islice(pairs, 40))}}}"
    if type(thing) in (list, tuple):
        items = ", ".join(written(item, depth + 1) for item in thing[:40])
        return f"[{items}]" if isinstance(thing, list) else f"({items}{',' * (len(thing) == 1)})"
    if isinstance(thing, Problem):
        return repr("; ".join(line.strip() for line in repr(thing).splitlines()))
    return getattr(thing, "__name__", "") if callable(thing) and depth else repr(thing)


def _copied(thing: Any) -> Any:
    """The function may change what it is given."""
    if type(thing) is dict:
        return {key: _copied(value) for key, value in thing.items()}
    return type(thing)(map(_copied, thing)) if type(thing) in (list, tuple, set) else thing


def outcome(function: Callable[..., Any], case: Case) -> Any:
    """What it returns or yields for one case, or a CodeError."""
    returned = called(function, *_copied(case))
    return (
        called(list, islice(returned, _MOST_ITEMS)) if isinstance(returned, Iterator) else returned
    )


def call_text(function: object, case: Case) -> str:
    name = str(getattr(function, "__name__", "f")).replace("<lambda>", "f")
    return f"{name}({', '.join(written(one, 1) for one in case)})"


def by_size(cases: Cases) -> Callable[[], list[Case]]:
    """The same cases every time, made when they are first wanted."""
    return cache(lambda: sorted(cases(Random(0)), key=lambda case: len(call_text(None, case))))


def runs(
    cases: Cases, why: str, picture: Callable[..., object]
) -> Callable[[Callable[..., str]], Judge]:
    """For `fault(returned, *case)`, which says what is wrong with a result, or nothing.

    `picture(returned, *case)` is a Figure, or what `explore` shows. After an error it gets None.
    """
    ordered = by_size(cases)

    def judged(fault: Callable[..., str], answer: object) -> Feedback:
        function = require_function(answer)
        for case in ordered():
            shown, returned = call_text(function, case), None
            try:
                returned = outcome(function, case)
                shown += f"\nreturned {called(written, returned)[:_LONGEST]}"
                reason = fault(returned, *case)
            except Unanswered:
                raise
            except CodeError as error:
                reason = f"Your function {error}."
            except LpvizError as error:
                reason = f"What it returned will not do: {error}."
                if returned is None:
                    reason = "It returned None. Is a `return` missing?"
            if reason:
                feedback = wrong(f"This is the smallest case that fails. {reason}\n{shown}")
                return replace(feedback, case=case, picture=picture(returned, *case))
        return right(f"It passes all {len(ordered())} cases. {why}")

    return lambda fault: lambda answer: judged(fault, answer)


def algorithm(
    kind: str,
    problems: Callable[[Random], Iterable[Any]],
    why: str,
    fault: Callable[[Trace[Any, Any]], str] = lambda _: "",
) -> Judge:
    """A generator for `follow`. `fault` may ask more of a finished run than the referee does."""
    ordered = by_size(lambda random: ((problem,) for problem in problems(random)))

    def judge(answer: object) -> Feedback:
        function = require_function(answer)
        for case in ordered():
            run = follow(case[0], function, kind, max_steps=_MOST_MOVES)
            if reason := run.result.reason if isinstance(run.result, Unfinished) else fault(run):
                feedback = wrong(f"This is the smallest case that fails. {reason}\n{case[0]!r}")
                return replace(feedback, case=case, picture=run)
        return right(f"The referee passes all {len(ordered())} runs. {why}")

    return judge
