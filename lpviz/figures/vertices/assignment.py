"""An assignment problem as its table of costs."""

from lpviz.drawing.figure import Figure
from lpviz.drawing.table import Cell, Table
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider
from lpviz.figures.entries import Entry, edited, notches_around
from lpviz.figures.registry import shows
from lpviz.figures.view import View
from lpviz.model import classics
from lpviz.model.numbers import ZERO, Vector, brief, joined
from lpviz.model.problem import Problem


def _costs(problem: Problem) -> list[Vector]:
    jobs = sum(label.startswith("job ") for label in problem.labels)
    return [problem.c[k : k + jobs] for k in range(0, problem.n, jobs)] if jobs else []


def _is_assignment(problem: Problem) -> bool:
    costs = _costs(problem)
    is_table = len(set(map(len, costs))) == 1
    return is_table and classics.assignment(costs, sense=problem.sense) == problem


@shows(Problem, "costs", when=_is_assignment)
class CostsView(View):
    """Click an entry, and the slider moves that cost."""

    shared = ("problem",)

    def __init__(self, problem: Problem) -> None:
        self.problem, self.picked = problem, 0
        values = notches_around(ZERO, 2 * max(map(abs, problem.c)))
        self.cost = self.add(Slider("boxed cost", values, problem.c[0], on_change=self._edit))

    def _edit(self) -> None:
        self.problem = edited(self.problem, {Entry("c", self.picked): self.cost.value})

    def click(self, target: str) -> None:
        self.picked = int(target.removeprefix("cost-"))
        self.cost.show(self.problem.c[self.picked])

    def figure(self) -> Figure:
        result, costs = solve(self.problem), _costs(self.problem)
        x, jobs = result.x or (), len(costs[0])
        header = ["", *(f"job {j + 1}" for j in range(jobs))]

        def table(title: str, entries: list[Cell]) -> Table:
            rows = [entries[k : k + jobs] for k in range(0, len(entries), jobs)]
            named = [[Cell(f"worker {i + 1}", "muted"), *row] for i, row in enumerate(rows)]
            return Table(named, header, title)

        prices = [
            Cell(brief(cost), "pivot" * (k == self.picked), click=f"cost-{k}")
            for k, cost in enumerate(self.problem.c)
        ]
        shares = [Cell(brief(share), "chosen" if share else "muted") for share in x]
        pairs = (divmod(k, jobs) for k, share in enumerate(x) if share)
        plan = joined(f"worker {i + 1} does job {j + 1}" for i, j in pairs)
        caption = f"The best total is {brief(result.objective or 0)}: {plan}."
        return Figure([table("Costs", prices), table("Optimal x", shares)], repr(result), caption)
