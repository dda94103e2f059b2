"""An assignment problem: who does what, beside the table of costs."""

from collections.abc import Iterator
from fractions import Fraction

from lpviz.drawing.figure import Figure, Note, Stack
from lpviz.drawing.links import Dial, Link, colours_for
from lpviz.drawing.shapes import Arrow, Label, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.verdicts import value_link
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve
from lpviz.figures.entries import Entry, edited, entry_named
from lpviz.figures.registry import shows
from lpviz.figures.view import Track, View
from lpviz.model import classics
from lpviz.model.numbers import Vector, brief, joined, show
from lpviz.model.problem import Problem

_MOST_DRAWN = 6  # workers, and jobs
_MOST_STACKED = 4  # workers; the tables of more stand side by side


def _costs(problem: Problem) -> list[Vector]:
    jobs = sum(label.startswith("job ") for label in problem.labels)
    return [problem.c[k : k + jobs] for k in range(0, problem.n, jobs)] if jobs else []


def _is_assignment(problem: Problem) -> bool:
    costs = _costs(problem)
    is_table = len(set(map(len, costs))) == 1
    return is_table and classics.assignment(costs, sense=problem.sense) == problem


def _pairing(costs: list[Vector], x: Vector) -> Scene:
    workers, jobs = len(costs), len(costs[0])

    def at(side: int, k: int) -> tuple[float, float]:
        return 0.2 + 0.6 * side, 1 - (k + 0.5) / (jobs if side else workers)

    def shapes() -> Iterator[Shape]:
        for k in sorted(range(len(x)), key=x.__getitem__):
            i, j = divmod(k, jobs)
            role, label = ("path", brief(costs[i][j])) if x[k] else ("redundant", "")
            yield Arrow(at(0, i), at(1, j), head=False, role=role, label=label, link=f"pair-{k}")
        for side, (noun, number) in enumerate((("worker", workers), ("job", jobs))):
            align, offset = ("start", 18) if side else ("end", -18)
            yield Label(at(side, 0), f"{noun}s", align, (offset, 0), role="muted")
            for k in range(number):
                yield Point(at(side, k), str(k + 1), role="node", link=f"{noun}-{k + 1}")

    return Scene(tuple(shapes()), Window.of(0, 1, 0, 1), size=(380, 280))


@shows(Problem, "costs", when=_is_assignment)
class CostsView(View):
    """Each cost is a number to drag."""

    shared = ("problem",)

    def __init__(self, problem: Problem) -> None:
        self.problem = self.first = problem

    def track(self, name: str) -> Track | None:
        if not (entry := entry_named(self.problem, name)):
            return None
        now = entry.read(self.problem)
        return Track.through(entry.dial_values(self.first, now), now)

    def move(self, name: str, value: Fraction) -> None:
        if (entry := entry_named(self.problem, name)) and entry.part == "c":
            self.problem = edited(self.problem, {entry: value})

    def figure(self) -> Figure:
        result, costs = solve(self.problem), _costs(self.problem)
        x, workers, jobs = result.x or (), len(costs), len(costs[0])
        header = ["", *(f"job {j + 1}" for j in range(jobs))]

        def table(title: str, entries: list[Cell]) -> Table:
            rows: list[list[Cell | str]] = [
                [f"worker {i + 1}", *entries[i * jobs : (i + 1) * jobs]] for i in range(workers)
            ]
            return Table(rows, header, title)

        prices, shares = [], []
        for k, (cost, share) in enumerate(zip(self.problem.c, x, strict=True)):
            dial, link = Dial(Entry("c", k).name, show(cost)), f"pair-{k}"
            prices.append(Cell(brief(cost), "chosen" if share else "", link=link, dial=dial))
            shares.append(Cell(brief(share), "chosen" if share else "muted", link=link))
        pairs = [divmod(k, jobs) for k, share in enumerate(x) if share]
        colours = colours_for(workers)
        links = (
            *(Link(f"worker-{i + 1}", hue, (f"worker {i + 1}",)) for i, hue in colours.items()),
            *(Link(f"job-{j + 1}", "", (f"job {j + 1}",)) for j in range(jobs)),
            *(Link(f"pair-{i * jobs + j}", colours.get(i, "")) for i, j in pairs),
            *value_link(result),
        )
        plan = joined((f"worker {i + 1} does job {j + 1}" for i, j in pairs), most=_MOST_DRAWN)
        caption = f"The best total is {brief(result.objective or 0)}: {plan}."
        given = table("Costs", prices), Note("Drag an underlined cost, or type it.", "hint")
        answer = table("Optimal x", shares)
        if workers > _MOST_STACKED or jobs > _MOST_DRAWN:
            return Figure([Stack(given), answer], repr(result), caption, links)
        return Figure([_pairing(costs, x), Stack([*given, answer])], repr(result), caption, links)
