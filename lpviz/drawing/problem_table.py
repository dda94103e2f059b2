"""A problem as a table, with its signs and terms in columns."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from lpviz.drawing.figure import Note
from lpviz.drawing.links import OBJECTIVE, Dial, Link, row_link, row_links
from lpviz.drawing.table import Cell, Table
from lpviz.model.inequalities import Source
from lpviz.model.notation import SIGNS, term
from lpviz.model.numbers import brief, count, dot, show
from lpviz.model.problem import Problem
from lpviz.model.result import Result

MAX_ROWS = 30
MAX_COLUMNS = 16
SENSE_CLICK, RELATION_CLICK, REMOVE_CLICK = "edit-sense", "edit-relation-", "edit-remove-"
NEXT_RELATION = {"<=": ">=", ">=": "=", "=": "<="}
_MOST_BOUND_LINES = 4
_BLANK = Cell("")


def row_label(problem: Problem, i: int) -> str:
    """What a table or an axis calls a row: its own name, or else its number."""
    return problem.labels[i] or f"row {i + 1}"


def number_name(part: str, i: int = 0, j: int = 0) -> str:
    """What its slider and its dial call one number of a problem: c1, b2, a12, high1, constant."""
    if part == "a":
        return f"a{i + 1}{'' if max(i, j) < 9 else '_'}{j + 1}"
    return part if part == "constant" else f"{part}{i + 1}"


def has_room(problem: Problem) -> bool:
    return problem.m <= MAX_ROWS and problem.n <= MAX_COLUMNS


def is_plan(problem: Problem) -> bool:
    """Whether its answer is drawn in place of its region or its table."""
    return problem.n > 3 and (bool(problem._indexed()) or not has_room(problem))


def limits(problem: Problem) -> list[Source]:
    """The bounds that are more than a sign."""
    pairs = enumerate(problem.bounds)
    return [(end, j) for j, pair in pairs for end in ("low", "high") if pair[end == "high"]]


def signed_terms(row: Iterable[Fraction], names: Iterable[str], lead: bool = False) -> list[str]:
    """One cell for each variable; with `lead` the first term goes without its plus."""
    texts: list[str] = []
    for a, name in zip(row, names, strict=True):
        sign = ("−" if a < 0 else "") if lead and not any(texts) else "− " if a < 0 else "+ "
        texts.append(sign + term(abs(a), name, brief) if a else "")
    return texts if any(texts) or not lead else [*texts[:-1], "0"]


@dataclass(frozen=True)
class Sheet:
    """What a problem's table is made from.

    With `dials` the numbers can be dragged, among them the `loose` bounds even where they are 0.
    With `tools` the sense and the relations can be clicked, and rows removed.
    """

    problem: Problem
    result: Result | None = None
    roles: Mapping[int, str] = field(default_factory=dict)
    dials: bool = False
    tools: bool = False
    loose: Collection[Source] = ()

    def parts(self) -> list[Table | Note]:
        problem = self.problem
        if not has_room(problem):
            size = f"{count(problem.m, 'row')} and {count(problem.n, 'variable')}"
            return [Note(f"A {problem.sense} problem with {size}.")]
        rows = [self._objective(), *map(self._row, range(problem.m))]
        for heading, column in self._remarks():
            if any(cell != _BLANK for cell in column):
                for row, cell in zip(rows, [Cell(heading, "muted"), *column], strict=True):
                    row.append(cell)
        links = Link(OBJECTIVE, "purple"), *row_links(problem, self._main_rows())
        table = ProblemTable([*rows, *self._bounds()], align="lr", tight=True, links=links)
        return [replace(table, sheet=self)]

    def _main_rows(self) -> Iterator[int]:
        yield from self.roles
        if self.result and (x := self.result.x):
            problem = self.problem
            yield from (i for i, a in enumerate(problem.A) if dot(a, x) == problem.b[i])

    def _number(self, text: str, role: str, value: Fraction, name: str) -> Cell:
        return Cell(text, role, dial=Dial(name, show(value)) if self.dials else None)

    def _terms(self, row: Sequence[Fraction], names: Sequence[str], role: str) -> list[Cell]:
        """A sign and a term for each variable, but the first term carries its own sign."""
        line: list[Cell] = []
        for j, a in enumerate(row):
            text = term(abs(a), self.problem.names[j], brief) if a else ""
            sign = "−" if a < 0 else "+" if a else ""
            if not any(row[:j]):
                sign, text = "", sign.strip("+") + text
            if j == len(row) - 1 and not any(row):
                text = "0"
            line += [Cell(sign, role), self._number(text, role, a, names[j])]
        return line[1:]

    def _objective(self) -> list[Cell]:
        problem, role = self.problem, "objective"
        sense = Cell(f"{problem.sense}imise", role, link=OBJECTIVE)
        if self.tools:
            other = "minimise" if problem.sense == "max" else "maximise"
            sense = replace(sense, click=SENSE_CLICK, tip=f"Click to {other}")
        names = [number_name("c", j) for j in range(problem.n)]
        constant = problem.constant
        sign = Cell("−" if constant < 0 else "+" if constant else "", role)
        offset = self._number(brief(abs(constant)) if constant else "", role, constant, "constant")
        return [sense, *self._terms(problem.c, names, role), sign, offset]

    def _row(self, i: int) -> list[Cell]:
        problem, role = self.problem, self.roles.get(i, "")
        relation = Cell(SIGNS[problem.relations[i]], role)
        if self.tools:
            tip = f"Click for {SIGNS[NEXT_RELATION[problem.relations[i]]]}"
            relation = replace(relation, click=f"{RELATION_CLICK}{i + 1}", tip=tip)
        names = [number_name("a", i, j) for j in range(problem.n)]
        return [
            Cell(row_label(problem, i), link=row_link(i)),
            *self._terms(problem.A[i], names, role),
            relation,
            self._number(brief(problem.b[i]), role, problem.b[i], number_name("b", i)),
        ]

    def _remarks(self) -> Iterator[tuple[str, list[Cell]]]:
        """The columns to the right of the rows, each with its heading."""
        problem, result, rows = self.problem, self.result, range(self.problem.m)
        yield (
            "",
            [Cell("clashes", "muted") if self.roles.get(i) == "clash" else _BLANK for i in rows],
        )
        if result and result.status == "optimal" and result.x:
            used = [self._use(i, dot(problem.A[i], result.x)) for i in rows]
            yield "used" * any(cell.meter is not None for cell in used), used
            if result.duals and not problem.integer:
                yield "price", [Cell(brief(price)) for price in result.duals]
        if self.tools:
            tips = (f"Remove {row_label(problem, i)}" for i in rows)
            yield "", [Cell("×", "tool", t, f"{REMOVE_CLICK}{i + 1}") for i, t in enumerate(tips)]

    def _use(self, i: int, left: Fraction) -> Cell:
        """Only a positive amount that must not be exceeded can be used up."""
        b, relation = self.problem.b[i], self.problem.relations[i]
        if relation == "<=" and b > 0:
            tip = f"{brief(left)} of {brief(b)} used"
            return Cell("", tip=tip, link=row_link(i), meter=float(left / b) if left > 0 else 0.0)
        return Cell("tight", "muted") if left == b and relation != "=" else _BLANK

    def _bounds(self) -> Iterator[list[Cell]]:
        problem = self.problem
        own = sorted({*limits(problem), *self.loose}, key=lambda s: (s[1], s[0] == "high"))
        for end, sign in (("low", "≥"), ("high", "≤")):
            zeros = (j for j, pair in enumerate(problem.bounds) if pair[end == "high"] == 0)
            if signed := [j for j in zeros if (end, j) not in own]:
                yield [_BLANK, *self._listed(signed), Cell(sign), Cell("0")]
        if len(own) <= _MOST_BOUND_LINES:
            for end, j in own:
                sign = "≥" if end == "low" else "≤"
                first = Cell("", link=f"{end}-{j + 1}")
                yield [first, *self._listed([j]), Cell(sign), self._limit(end, j)]
        else:
            for end, words in (("low", "at least"), ("high", "at most")):
                if ends := {j: self._limit(end, j) for kind, j in own if kind == end}:
                    yield [Cell(words, "muted"), *self._spread(ends)]
        free = [j for j, pair in enumerate(problem.bounds) if pair == (None, None)]
        for members, word in ((free, "free"), (problem.integer, "integer")):
            if members:
                yield [Cell(word, "muted"), *self._listed(members)]

    def _limit(self, end: str, j: int) -> Cell:
        value = self.problem.bounds[j][end == "high"] or Fraction(0)
        return self._number(brief(value), "", value, number_name(end, j))

    def _listed(self, members: Sequence[int]) -> list[Cell]:
        names = self.problem.names
        return self._spread({j: Cell(names[j] + "," * (j != max(members))) for j in members})

    def _spread(self, found: Mapping[int, Cell]) -> list[Cell]:
        """Each cell in the column of its variable."""
        return [c for j in range(self.problem.n) for c in (_BLANK, found.get(j, _BLANK))][1:]


@dataclass(frozen=True)
class ProblemTable(Table):
    """It keeps its `sheet`, so that a live figure can make it again with dials and tools."""

    sheet: Sheet | None = None


def problem_parts(
    problem: Problem,
    result: Result | None = None,
    roles: Mapping[int, str] | None = None,
    *,
    dials: bool = False,
) -> list[Table | Note]:
    """The problem with its terms in columns; given an optimum, each row's use and price."""
    return Sheet(problem, result, roles or {}, dials).parts()
