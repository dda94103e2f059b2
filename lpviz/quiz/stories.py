"""Judging a model of a story, in the student's own variables, by its optima on several data.

The student's function takes the data, and returns a model and a plan: a dict that gives each
amount which the story asks about as an expression in the model's variables.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from lpviz.engines.referees.student import CodeError
from lpviz.engines.solve import settled
from lpviz.model.algebra import Constraint, Expression, as_expression
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.modelling import Model
from lpviz.model.numbers import ZERO, Vector, brief, joined, quoted, whole
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_problem, without_noise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, call_text, outcome, require_function, written
from lpviz.quiz.models import cited

_MAX_NODES = 5000
_FAR = 10**4  # steps along a ray, which take any small story's plan past what it allows
Amounts = dict[Any, Fraction]


class Told(NamedTuple):
    """The intended model. `rules` has its rows, under the sentence of the story that asks for them.

    Limits on variables belong among the rules, except for 0 and for 1 on a yes-or-no.
    """

    model: Model
    plan: Mapping[Any, Expression]
    rules: Mapping[str, Sequence[Constraint]]


@dataclass(frozen=True)
class _Planned:
    problem: Problem
    plan: Mapping[Any, Expression]

    def amounts(self, x: Vector) -> Amounts:
        at = dict(zip(self.problem.names, x, strict=True))
        return {
            key: sum((a * at[v.name] for v, a in amount.terms().items()), ZERO + amount.constant)
            for key, amount in self.plan.items()
        }

    def held_at(self, amounts: Amounts, problem: Problem) -> Problem:
        for key, amount in self.plan.items():
            problem = problem.with_row(amount == amounts[key])
        return problem

    def first_obstacle(self, amounts: Amounts) -> int | None:
        """The row that, with those before it, rules the plan out; -1 if the variables alone do."""
        full = self.problem
        if settled(self.held_at(amounts, full), _MAX_NODES).x:
            return None
        for m in range(full.m):
            rows = {part: getattr(full, part)[:m] for part in ("A", "b", "relations")}
            if not settled(self.held_at(amounts, full.replace(**rows, labels=None)), _MAX_NODES).x:
                return m - 1
        return full.m - 1


def _intended(told: Told) -> _Planned:
    problem = told.model.problem
    for sentence, rows in told.rules.items():
        for row in rows:
            problem = problem.with_row(row, label=sentence)
    return _Planned(problem, told.plan)


def _as_meant(problem: Problem) -> Problem:
    def mended(numbers: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(number and without_noise(number) for number in numbers)

    c, b = mended(problem.c), mended(problem.b)
    A, bounds = tuple(map(mended, problem.A)), tuple(map(mended, problem.bounds))
    return problem.replace(c=c, A=A, b=b, bounds=bounds)


def _theirs(returned: Any, keys: Sequence[Any]) -> _Planned:
    if not isinstance(returned, tuple) or len(returned) != 2:
        raise LpvizError("return the model and then the plan, as in `return m, plan`")
    problem, plan = _as_meant(as_problem(returned[0])[0]), returned[1]
    if isinstance(plan, list | tuple) and len(plan) == len(keys):
        plan = dict(zip(keys, plan, strict=True))
    if not isinstance(plan, Mapping) or set(plan) != set(keys):
        raise LpvizError(f"the plan must be a dict with the keys {joined(map(repr, keys), most=8)}")
    stand_ins = Model()
    named = {name: stand_ins.variable(name) for name in problem.names}

    def amount(given: Any) -> Expression:
        found = named.get(given) if isinstance(given, str) else as_expression(given)
        if found is None or any(v.name not in named for v in found.terms()):
            raise LpvizError(f"the plan holds {quoted(given)}, which is not in the model")
        return found

    return _Planned(problem, {key: amount(plan[key]) for key in keys})


def _plan_text(amounts: Amounts) -> str:
    return written({key: amount for key, amount in amounts.items() if amount} or amounts)


@dataclass(frozen=True)
class Story:
    """`tell(*case)` is the intended model. `aim` is the story's sentence on the objective.

    `kinds` says which amounts can be, as in "Loaves come in whole numbers, from 0 up."
    """

    tell: Callable[..., Told]
    cases: Sequence[Case]
    aim: str
    kinds: str
    why: str

    def __call__(self, answer: object) -> Feedback:
        function = require_function(answer)
        for case in self.cases:
            ours = _intended(self.tell(*case))
            try:
                fault = self._fault(ours, _theirs(outcome(function, case), list(ours.plan)))
            except CodeError as error:
                fault = f"Your function {error}.", None
            except LimitError as error:
                fault = f"Your model is too hard: {error}.", None
            if fault:
                plan = f"\nthe plan: {_plan_text(fault[1])}" if fault[1] else ""
                return replace(wrong(f"{fault[0]}\n{call_text(function, case)}{plan}"), case=case)
        return right(
            f"Your model finds a best plan on all {len(self.cases)} sets of data. {self.why}"
        )

    def _fault(self, ours: _Planned, theirs: _Planned) -> tuple[str, Amounts | None] | None:
        best, found = (settled(one.problem, _MAX_NODES) for one in (ours, theirs))
        sign = 1 if theirs.problem.sense == ours.problem.sense else -1
        for x in _points(found.x, found.ray):
            plan = theirs.amounts(x)
            if (i := ours.first_obstacle(plan)) is not None:
                sentence = self.kinds if i < 0 else ours.problem.labels[i]
                return f"Your model's plan for these data breaks the story: “{sentence}”", plan
            worth = settled(ours.held_at(plan, ours.problem), _MAX_NODES).objective or ZERO
            if (valued := theirs.problem.value(x)) != sign * worth:
                says = f"Your objective counts this plan as {brief(valued)}"
                if valued == worth:
                    says = f"Your model {theirs.problem.sense}imises"
                    return f"{says}, but the story says: “{self.aim}”", plan
                return f"{says}, and the story as {brief(worth)}: “{self.aim}”", plan
        if not best.x or (found.objective is not None and sign * found.objective == best.objective):
            return None
        plan = ours.amounts(best.x)
        opening = "This plan keeps to the story" + " and beats yours" * bool(found.x)
        if (i := theirs.first_obstacle(plan)) is None:
            return f"{opening}, but your objective misjudges it: “{self.aim}”", plan
        cause = cited(theirs.problem, ("row", i)) if i >= 0 else "the limits or kinds of variable"
        return f"{opening}, but your model rules it out, by {cause}.", plan


def _points(x: Vector | None, ray: Vector | None) -> Iterator[Vector]:
    if x and ray:
        for steps in (1, 10, 100, _FAR):
            yield tuple(p + steps * d for p, d in zip(x, whole(ray), strict=True))
    elif x:
        yield x
