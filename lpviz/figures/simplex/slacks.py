"""The tie between a dictionary's variables and the problem: their lines, colours and meters."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache

from lpviz.drawing.links import OBJECTIVE, Link, Links, merged, row_link, row_links, source_link
from lpviz.drawing.problem_table import MAX_COLUMNS, row_label
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.form import StandardForm
from lpviz.model.inequalities import Source
from lpviz.model.numbers import brief


@lru_cache(maxsize=4)
def zero_lines(form: StandardForm) -> Mapping[str, Source]:
    """For each variable of the dictionary, the row or bound that is tight where it is 0."""
    sources: dict[str, Source] = {v: ("row", i) for i, (v, _) in enumerate(form.logicals)}
    sources |= {name: ("high", j) for j, name in form.ceilings.items()}
    for name, j, sign in form.columns:
        if form.problem.bounds[j] != (None, None):
            sources[name] = ("low" if sign > 0 else "high", j)
    return sources


def slack_names(form: StandardForm) -> dict[int, str]:
    return {i: name for i, (name, _) in enumerate(form.logicals)}


def _helped_rows(form: StandardForm) -> dict[str, int]:
    """The row whose shortfall each artificial makes up, if it serves only one."""
    rows = {f"a{i + 1}": i for i in range(form.problem.m)}
    return {name: rows[name] for name in form.penalised if name in rows}


def variable_links(dictionary: Dictionary, *main: str | None) -> Links:
    """Each variable goes with its line. Of many rows, those of the `main` ones are coloured."""
    is_few = dictionary.problem.m <= len(LINK_COLOURS)
    goal = dictionary.goal_name if dictionary.phase == 2 else ""
    return _links(dictionary.form, goal, () if is_few else main)


@lru_cache(maxsize=16)
def _links(form: StandardForm, goal: str, main: tuple[str | None, ...]) -> Links:
    lines = zero_lines(form)
    marked = (lines[name] for name in main if name and name in lines)
    rows = row_links(form.problem, (i for kind, i in marked if kind == "row"), slack_names(form))
    others = [Link(row_link(i), "", (name,)) for name, i in _helped_rows(form).items()]
    others += [Link(source_link(s), "", (name,)) for name, s in lines.items() if s[0] != "row"]
    objective = Link(OBJECTIVE, "purple", (goal,) * bool(goal))
    return merged([rows, (objective, *others[: 2 * MAX_COLUMNS])])


def _metered(dictionary: Dictionary) -> list[str]:
    form = dictionary.form
    if dictionary.phase == 1:
        return list(form.penalised)
    return [name for name, _ in form.logicals if name not in form.artificials]


def has_meters(dictionary: Dictionary) -> bool:
    return len(dictionary.basis) <= len(LINK_COLOURS) and bool(_metered(dictionary))


def fullest(dictionaries: Iterable[Dictionary]) -> dict[str, Fraction]:
    """The largest value that each variable takes, which fills its meter."""
    most: dict[str, Fraction] = {}
    for dictionary in dictionaries:
        for name, value in dictionary.values.items():
            most[name] = max(value, most.get(name, value))
    return most


def meters_title(dictionary: Dictionary) -> str:
    return "Shortfall left now" if dictionary.phase == 1 else "Slack left now"


def meters(dictionary: Dictionary, full: Mapping[str, Fraction], title: str = "") -> Table:
    """A bar for each row's slack, or in phase one for each artificial."""
    form, problem = dictionary.form, dictionary.problem
    rows = {name: i for i, name in slack_names(form).items()} | _helped_rows(form)

    def line(name: str) -> list[Cell]:
        value = dictionary.value(name)
        share = float(value / max(full.get(name, value), value)) if value > 0 else 0.0
        label = row_label(problem, rows[name]) if name in rows else ""
        amount = Cell(f"{name} = {brief(value)}", "bad" * (value < 0))
        return [Cell(label), Cell("", meter=share), amount]

    return Table(list(map(line, _metered(dictionary))), title=title, align="l")
