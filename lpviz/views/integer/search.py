"""Branch and bound: the tree, the split region and the chart of bounds, linked."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.integer.branch_and_bound import SearchTrace
from lpviz.engines.integer.branching import RULES
from lpviz.engines.integer.frontier import ORDERS, Node
from lpviz.engines.integer.steps import SearchStep
from lpviz.engines.trace import Trace
from lpviz.scenes.figure import Figure, Note, Panel, Stack
from lpviz.scenes.integer.lattice import Lattice, lattice
from lpviz.scenes.integer.search import bounds_chart, bounds_extent, marks, node_table, pieces
from lpviz.scenes.integer.tree import History, tree_scene
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Scene
from lpviz.scenes.window import Window
from lpviz.views.base import View
from lpviz.views.integer.runs import YOURS, LongRunView
from lpviz.views.registry import open_view, shows

_REGION_SIZE = (370, 290)


@shows(SearchTrace)
class SearchView(LongRunView[SearchStep]):
    """Click a closed node to inspect it, an open one to solve it next, a variable to branch."""

    def __init__(self, trace: SearchTrace, sliders: Mapping[str, Any]) -> None:
        self._given = self.settings = trace.settings
        super().__init__(trace, sliders)
        self.order = self.rule_menu("node", ORDERS, self.settings.node)
        self.rule = self.rule_menu("branch", RULES, self.settings.branch)
        self.player.on_change = self._deselect

    def _deselect(self) -> None:
        self.selected: Node | None = None

    def load(self, trace: Trace[SearchStep, Any]) -> None:
        super().load(trace)
        self.history, self._extent = History(self.steps), bounds_extent(self.steps)
        self._deselect()
        # The scale of the bounds changes with the data, so this window yields when it must.
        if (held := self.windows.get("bounds")) and not all(map(held.contains, self._extent)):
            del self.windows["bounds"]

    def afresh(self) -> SearchTrace:
        given, order, rule = self._given, self.order.value, self.rule.value
        self.settings = replace(
            given,
            node=given.node if order == YOURS else order,
            branch=given.branch if rule == YOURS else rule,
        )
        return SearchTrace(self.problem, self.settings)

    def click(self, target: str) -> None:
        what, number, *variable = target.split()
        node = self.history.nodes.get(int(number))
        if node is None or self.history.born[node.number] > self.index:
            return
        if what == "branch" and node.number in self.history.closed:
            self._pick(node, self.history.closed[node.number], int(variable[0]))
        elif self.history.closing(node, self.index):
            self.selected = node
        elif node.number != self._node_being_cut():
            self._pick(node, self.index + 1, None)

    def _node_being_cut(self) -> int | None:
        return self.step.node.number if self.step.cut and self.step.node else None

    def _pick(self, node: Node, index: int, variable: int | None) -> None:
        """Run again with the same steps before `index`, and then with the reader's choice."""
        earlier = [step for step in self.steps[:index] if step.node]
        order = list(dict.fromkeys(step.node.number for step in earlier if step.node))
        variables = {
            step.node.number: step.children[0].variable
            for step in earlier
            if step.node and step.children
        }
        variables |= {} if variable is None else {node.number: variable}
        nodes = dict(enumerate(dict.fromkeys([*order, node.number])))
        self.settings = replace(self.settings, picked_nodes=nodes, picked_variables=variables)
        self.load(SearchTrace(self.problem, self.settings))
        self.player.wanted = self.history.closed.get(node.number, self.index)

    @property
    def shown(self) -> SearchStep | None:
        """The step of the node in question."""
        if self.selected:
            return self.history.closing(self.selected, self.index)
        return self.step if self.step.node else None

    def panels(self) -> list[Panel]:
        is_planar, shown = self.problem.n == 2, self.shown
        size = (430, 290) if is_planar else (490, 350)
        tree = tree_scene(self.history, self.index, shown.node if shown else None, size)
        window = self.hold("bounds", lambda: Window.around(self._extent, equal=False, margin=0.12))
        chart_size = (370, 120) if is_planar else (310, 150)
        chart = bounds_chart(self.steps[: self.index + 1], window, chart_size)
        self._dots = Lattice(())
        if is_planar:
            return [Stack([tree, node_table(shown)]), Stack([self._region(), chart])]
        return [tree, Stack([chart, node_table(shown)])]

    def _region(self) -> Scene:
        corners = (xy(step.x) for step in self.steps[:12] if step.x)
        picture = self.data.picture(corners, size=_REGION_SIZE)
        picture = replace(picture, labels={line.source: "" for line in picture.region.lines})
        if self.problem.integer:
            self._dots = lattice(picture)
        return picture.scene(
            picture.lines(),
            pieces(picture, self.history, self.index, self.shown),
            self._dots.shapes,
            marks(picture, self.step, self.shown),
            picture.objective(True),
            picture.grips(),
        )

    def figure(self) -> Figure:
        figure = super().figure()
        caption = self.shown.text if self.selected and self.shown else figure.caption
        return replace(figure, caption=caption + self._dots.remark)


@shows(Node)
def _node_view(node: Node, sliders: Mapping[str, Any]) -> View:
    return open_view(node.problem, sliders)


@shows(SearchStep, when=lambda step: step.node)
def _node_step_view(step: SearchStep, sliders: Mapping[str, Any]) -> View:
    return open_view(step.node, sliders)


@shows(SearchStep)
class LastStepView(View):
    def __init__(self, step: SearchStep) -> None:
        super().__init__()
        self.step = step

    def figure(self) -> Figure:
        return Figure(
            [Note(self.step.kind.capitalize(), "strong")], repr(self.step), self.step.text
        )
