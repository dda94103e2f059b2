"""Rewriting a problem in a standard form, one small change at a time."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from lpviz.engines.trace import Step, Trace
from lpviz.engines.vertices.conversion import Conversion, Origin, with_whole_bounds
from lpviz.model import arguments
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief, count, quoted
from lpviz.model.problem import Bound, Problem, ProblemLike, fresh_name, require_problem

FORMS = ("inequality", "equality", "slack")
_ONE_BY_ONE = 40  # rows plus variables; a larger problem makes all changes of a kind in one step


@dataclass(frozen=True, repr=False)
class FormStep(Step):
    """The conversion so far, and the conversion before this step."""

    conversion: Conversion
    before: Conversion

    @property
    def problem(self) -> Problem:
        return self.conversion.problem


class FormTrace(Trace[FormStep, Conversion]):
    """The steps of a conversion."""


def convert(problem: ProblemLike, form: str = "inequality", *, sense: str = "max") -> FormTrace:
    """Rewrite a problem with x ≥ 0 and rows Ax ≤ b ("inequality") or Ax = b ("equality").

    "slack" is the inequality form with a slack added to every row. The result holds the new
    `problem`, and maps solutions `forward` and `back`.

    >>> convert(Problem([1], [[2]], [3], sense="min", relations=">="), "equality").result
    max -x1
        2x1 - x2 = 3
        x1, x2 >= 0
    """
    problem = require_problem(problem, "convert")
    if form not in FORMS:
        raise LpvizError(f"form is {quoted(form)}; write 'inequality', 'equality' or 'slack'")
    return FormTrace(
        problem,
        _convert(problem, form, arguments.sense(sense)),
        again=partial(convert, form=form, sense=sense),
        stopped=partial(_cut_short, problem),
    )


def _cut_short(problem: Problem, steps: Sequence[FormStep]) -> Conversion:
    return replace(steps[-1].conversion if steps else _Draft(problem).frozen(), status="limit")


def _convert(problem: Problem, form: str, sense: str) -> Generator[FormStep, None, Conversion]:
    draft = _Draft(problem)
    now = draft.frozen()
    rows = "Ax ≤ b" if form == "inequality" else "Ax = b"
    shape = f"{sense} with {rows} and x ≥ 0" + ", and a slack in every row" * (form == "slack")
    yield FormStep("start", f"The aim is {form} form: {shape}.", now, now)
    stages: list[tuple[str, Callable[[], Iterator[str]]]] = [
        ("negate", partial(draft.negate_objective, sense)),
        ("bound", draft.upper_bounds_to_rows),
        ("shift", draft.shift_to_zero),
        ("split", draft.split_free_variables),
        *[("pair", draft.pair_equalities), ("flip", draft.flip_rows)] * (form != "equality"),
        *[("slack", draft.add_slacks)] * (form != "inequality"),
    ]
    for kind, changes in stages:
        texts = changes()
        if problem.m + problem.n > _ONE_BY_ONE and (every := list(texts)):
            more = f" ({count(len(every) - 1, 'more change')} of this kind)." * (len(every) > 1)
            texts = iter([every[0].removesuffix(".") + (more or ".")])
        for text in texts:
            before, now = now, draft.frozen()
            yield FormStep(kind, text, now, before)
    size = f"{count(now.problem.m, 'row')} and {count(now.problem.n, 'variable')}"
    yield FormStep("done", f"This is {form} form, with {size}.", now, now)
    return now


@dataclass(eq=False)
class _Variable:
    name: str
    cost: Fraction
    bound: Bound
    origin: Origin


@dataclass(eq=False)
class _Row:
    terms: dict[_Variable, Fraction]
    relation: str
    b: Fraction
    label: str
    origin: Origin
    slack: str = ""


class _Draft:
    """A problem being rewritten. Each change yields its sentence once it is made."""

    def __init__(self, problem: Problem) -> None:
        self.original, self.sense, self.constant = problem, problem.sense, problem.constant
        parts = zip(problem.names, problem.c, with_whole_bounds(problem).bounds, strict=True)
        self.variables = [_Variable(*part, Origin(j)) for j, part in enumerate(parts)]
        self.rows = []
        for i, a in enumerate(problem.A):
            terms = {v: entry for v, entry in zip(self.variables, a, strict=True) if entry}
            self.rows.append(
                _Row(terms, problem.relations[i], problem.b[i], problem.labels[i], Origin(i))
            )
        self.offsets, self.taken = [ZERO] * problem.n, set(problem.names)

    def frozen(self) -> Conversion:
        variables, rows = self.variables, self.rows
        problem = Problem(
            [v.cost for v in variables],
            [[row.terms.get(v, ZERO) for v in variables] for row in rows],
            [row.b for row in rows],
            sense=self.sense,
            relations=[row.relation for row in rows],
            bounds=[v.bound for v in variables],
            integer=[k for k, v in enumerate(variables) if v.origin.of in self.original.integer],
            names=[v.name for v in variables],
            constant=self.constant,
            labels=[row.label for row in rows],
        )
        columns, origins = tuple(v.origin for v in variables), tuple(row.origin for row in rows)
        return Conversion(self.original, problem, columns, origins, tuple(self.offsets))

    def _claim(self, wanted: str) -> str:
        self.taken.add(name := fresh_name(wanted, self.taken))
        return name

    def negate_objective(self, sense: str) -> Iterator[str]:
        if sense != self.sense:
            old, self.sense, self.constant = self.sense, sense, -self.constant
            for v in self.variables:
                v.cost = -v.cost
            yield f"To {old}imise z, {sense}imise −z: the same points are best."

    def upper_bounds_to_rows(self) -> Iterator[str]:
        for j, v in enumerate(self.variables):
            low, high = v.bound
            if low is not None and high is not None:
                v.bound = low, None
                self.rows.append(_Row({v: ONE}, "<=", high, "", Origin(None), f"u{j + 1}"))
                yield f"The bound {v.name} ≤ {brief(high)} becomes row {len(self.rows)}."

    def shift_to_zero(self) -> Iterator[str]:
        for j, v in enumerate(self.variables):
            if v.bound in ((0, None), (None, None)):
                continue
            low, high = v.bound
            sign, offset = (-1, high or ZERO) if low is None else (1, low)
            for row in self.rows:
                if entry := row.terms.get(v):
                    row.b, row.terms[v] = row.b - entry * offset, sign * entry
            self.constant, self.offsets[j] = self.constant + v.cost * offset, offset
            old, v.name = v.name, self._claim(v.name + "′")
            v.cost, v.bound, v.origin = sign * v.cost, (ZERO, None), Origin(j, sign)
            value = f"{brief(offset)} {'+' if sign > 0 else '-'} " if offset else "-"
            bound = f"{old} {'≥' if sign > 0 else '≤'} {brief(offset)}"
            yield f"Put {old} = {value}{v.name}, so that {bound} becomes {v.name} ≥ 0."

    def split_free_variables(self) -> Iterator[str]:
        for v in [v for v in self.variables if v.bound == (None, None)]:
            old, v.name, v.bound = v.name, self._claim(v.name + "⁺"), (ZERO, None)
            twin = _Variable(self._claim(old + "⁻"), -v.cost, v.bound, Origin(v.origin.of, -1))
            self.variables.insert(self.variables.index(v) + 1, twin)
            for row in self.rows:
                if v in row.terms:
                    row.terms[twin] = -row.terms[v]
            yield f"{old} is free, so put {old} = {v.name} - {twin.name}, with both parts ≥ 0."

    def pair_equalities(self) -> Iterator[str]:
        for row in [row for row in self.rows if row.relation == "="]:
            row.relation, i = "<=", self.rows.index(row) + 1
            self.rows.insert(i, replace(row, terms=dict(row.terms), relation=">="))
            yield f"Row {i} is an equation, so it becomes two rows: at most, and at least."

    def flip_rows(self) -> Iterator[str]:
        for i, row in enumerate(self.rows):
            if row.relation == ">=":
                row.terms = {v: -entry for v, entry in row.terms.items()}
                row.relation, row.b, row.origin = "<=", -row.b, Origin(row.origin.of, -1)
                yield f"Multiply row {i + 1} by -1, which turns its ≥ into ≤."

    def add_slacks(self) -> Iterator[str]:
        names = self.original.names
        is_numbered = all(name == f"x{j + 1}" for j, name in enumerate(names))
        stem, first = ("x", len(names) + 1) if is_numbered else ("s", 1)
        unequal = [(i, row) for i, row in enumerate(self.rows) if row.relation != "="]
        for k, (i, row) in enumerate(unequal, first):
            slack = _Variable(
                self._claim(row.slack or f"{stem}{k}"), ZERO, (ZERO, None), Origin(None)
            )
            self.variables.append(slack)
            is_below, row.relation = row.relation == "<=", "="
            row.terms[slack] = ONE if is_below else -ONE
            verb, link = ("Add", "to") if is_below else ("Subtract", "from")
            yield f"{verb} the slack {slack.name} ≥ 0 {link} row {i + 1}, making it an equation."
