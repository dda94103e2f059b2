"""The figure of a larger problem: its plan on the left, and its rows on the right."""

from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Dial, Link, row_link
from lpviz.drawing.problem_table import is_plan, number_name, row_label
from lpviz.drawing.shapes import Scene
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve
from lpviz.figures.plans import bars, routes
from lpviz.figures.plans.plan import Plan
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders
from lpviz.geometry.places import named_places
from lpviz.model.naming import unknown
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import approximate, count, joined, show
from lpviz.model.problem import Problem
from lpviz.model.result import Result

PATIENCE = 20  # seconds for a solve, after which the best so far is drawn
_MOST_ROWS = 12
_LONGEST_LIST = 70  # characters of names in the sentence


def _solved(problem: Problem) -> Result:
    return solve(problem, time_limit=PATIENCE)


@shows(Problem, "plan")
@shows(Problem, when=is_plan)
class PlanView(DataView):
    """`show` names the families to draw, and `places` puts those with two indices on a map."""

    shared = ("problem", "result")

    def __init__(
        self, problem: Problem, sliders: Sliders, *, places: Any = None, show: Any = ()
    ) -> None:
        super().__init__(problem, sliders)
        given = [show] if isinstance(show, str) or hasattr(show, "name") else show
        self._only = [getattr(family, "name", family) for family in given]
        for name in self._only:
            if name not in problem._indexed():
                raise unknown(name, problem._indexed(), "family")
        self._places = {}
        if places is not None:
            self._places = {str(k): at for k, at in named_places(places, "places").items()}
            routes.check_places(Plan(Result(problem, "limit"), self._only), self._places)

    @property
    def result(self) -> Result:
        return self.kept("result", _solved, self.problem)

    def know(self, result: Result) -> None:
        """Draw this result, which may be one that solving again would not give."""
        self.kept("result", lambda _: result, self.problem)

    def figure(self) -> Figure:
        result = self.result
        if result.x is None:
            return self._without_a_plan(result)
        plan = Plan(result, self._only)
        keys = [] if self._places else bars.shared_index(plan)
        scene = self._picture(plan, keys)
        has_colours = not self._places and (not keys or len(plan.families) == 1)
        is_filled = has_colours and not self._only and bars.is_filled(plan)
        rows: Panel = bars.row_bars(plan) if is_filled else Stack(self._row_table(plan))
        best = () if result.objective is None else (approximate(result.objective),)
        caption = _sentence(plan, has_colours and not keys)
        return Figure([scene, rows], repr(result), caption, (Link(OBJECTIVE, "purple", best),))

    def _picture(self, plan: Plan, keys: list[Any]) -> Scene:
        if places := self._places:
            window = self.hold(
                "map",
                lambda: Window.around(places.values(), size=routes.SIZE, equal=True, margin=0.1),
            )
            return routes.route_map(plan, places, window)
        return bars.columns(plan, keys, self._roomy) if keys else bars.variable_bars(plan)

    def _roomy(self, needed: Window) -> Window:
        """The columns' window holds still, until they outgrow it."""
        held = self.windows.get("columns")
        if (
            not held
            or held.right != needed.right
            or held.top < needed.top
            or held.bottom > needed.bottom
        ):
            self.windows["columns"] = Window(
                needed.left, needed.right, needed.bottom * 4 / 3, needed.top * 4 / 3
            )
        return self.windows["columns"]

    def _row_table(self, plan: Plan) -> list[Table | Note]:
        """Of many rows, those with the largest prices."""
        problem, duals = self.problem, plan.result.duals
        rank = (
            [abs(y) for y in duals] if duals else [int(i in plan.tight) for i in range(problem.m)]
        )
        chosen = sorted(sorted(range(problem.m), key=lambda i: -rank[i])[:_MOST_ROWS])
        lines: list[Row] = []
        for i, name in zip(chosen, plan.row_names(chosen), strict=True):
            left, b, link = plan.left_sides[i], problem.b[i], row_link(i)
            limit = Cell(approximate(b), dial=Dial(number_name("b", i), show(b)))
            price = [Cell(approximate(duals[i]), "" if duals[i] else "muted")] if duals else []
            used = Cell(approximate(left), "" if left == b else "muted")
            lines.append([Cell(name, link=link), used, SIGNS[problem.relations[i]], limit, *price])
        if not lines:
            return [Note("There are no rows.", "muted")]
        header = ["row", "plan", "", "limit", *["price"] * bool(duals)]
        hidden = problem.m - len(chosen)
        more = [Note(f"and {count(hidden, 'more row')}", "muted")] * bool(hidden)
        return [Table(lines, header, align="lrcr", tight=True), *more]

    def _without_a_plan(self, result: Result) -> Figure:
        problem, farkas = self.problem, result.farkas or ()
        rows = [i for i, y in enumerate(farkas) if y]
        if not rows:
            text = "No point meets all the rows" if result.proved else "No plan was found in time"
            return Figure([Note("There is no plan to draw.", "muted")], repr(result), text + ".")
        names = joined((row_label(problem, i) for i in rows), most=5)
        largest = max(abs(farkas[i]) for i in rows)
        lines: list[Row] = [
            [
                Cell(row_label(problem, i), link=row_link(i)),
                SIGNS[problem.relations[i]],
                Cell(approximate(problem.b[i]), dial=Dial(number_name("b", i), show(problem.b[i]))),
                approximate(farkas[i] / largest),
            ]
            for i in rows[:_MOST_ROWS]
        ]
        title = "These multiples of the rows add up to one that cannot be met"
        table = Table(lines, ["row", "", "limit", "multiple"], title, "lcr")
        together = " together" * bool(rows[1:])
        return Figure([table], repr(result), f"Infeasible: no plan meets {names}{together}.")


def _sentence(plan: Plan, names_them: bool) -> str:
    result, problem = plan.result, plan.problem
    if result.objective is None:
        return "Unbounded: this plan is feasible, and it can be improved for ever."
    opening = "The best" if result.status == "optimal" else "The best so far"
    doubt = "" if result.proved else ", which is not proved"
    names = joined(plan.names.values()) if names_them and len(plan.used) <= 8 else ""
    if not 0 < len(names) <= _LONGEST_LIST:
        names = f"{len(plan.used):,} of {count(len(plan.shown), 'variable')}"
    inequalities = sum(relation != "=" for relation in problem.relations)
    verb = "is" if len(plan.tight) == 1 else "are"
    tight = (
        f" Of {count(inequalities, 'inequality', 'inequalities')}, {len(plan.tight)} {verb} tight."
    )
    best = f"{opening} is {approximate(result.objective)}{doubt}, using {names}."
    return best + tight * bool(inequalities)
