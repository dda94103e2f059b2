"""Matchings: the two methods step by step, and a board on which the reader matches and covers."""

from fractions import Fraction

from lpviz.engines.networks.cheapest_matching import (
    CheapestMatchingTrace,
    PotentialStep,
    cheapest_run,
)
from lpviz.engines.networks.graph import Pair
from lpviz.engines.networks.matching import MatchingStep, MatchingTrace, matching_run
from lpviz.engines.networks.matching_results import CheapestMatchingResult, MaxMatchingResult
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, count
from lpviz.scenes.figure import Figure, Panel
from lpviz.scenes.networks.bipartite import (
    COVER,
    MAX_DRAWN,
    Side,
    is_drawn,
    matching_panels,
    potential_panels,
    two_columns,
)
from lpviz.scenes.table import Table
from lpviz.scenes.window import snap_step
from lpviz.views.base import View
from lpviz.views.controls import Slider, Toggle, notches
from lpviz.views.networks.runs import OneStep, RerunView, at_end
from lpviz.views.registry import shows


def _pair(target: str) -> Pair:
    _, i, j = target.split()
    return int(i), int(j)


@shows(MatchingTrace)
class MatchingView(RerunView[MatchingStep]):
    def click(self, target: str) -> None:
        graph, edge = self.step.network, _pair(target)
        self.rerun(graph.with_cost(edge, None if edge in graph.costs else ONE))

    def panels(self) -> list[Panel]:
        return list(matching_panels(self.step))


@shows(CheapestMatchingTrace)
class CheapestMatchingView(RerunView[PotentialStep]):
    """One slider and one checkbox serve whichever edge was clicked last."""

    def __init__(self, trace: CheapestMatchingTrace) -> None:
        super().__init__(trace)
        graph = self.step.network
        self._costs = dict(graph.costs)  # An edge that is taken away remembers its cost.
        low, high = min([ZERO, *self._costs.values()]), max([ZERO, *self._costs.values()])
        reach = (high - low) / 2 or Fraction(10)
        step = snap_step(3 * reach, 40)
        if all(cost.denominator == 1 for cost in self._costs.values()):
            step = max(step, ONE)
        ends = (low - reach if low else low) // step * step, -((high + reach) // -step) * step
        self.present = self.add(Toggle("edge exists", on_change=self._edit))
        self.cost = self.add(Slider("cost", notches(*ends, step), ZERO, on_change=self._edit))
        self._select(next(iter(graph.edges), (0, 0)))

    def _select(self, edge: Pair) -> None:
        graph, self.selected = self.step.network, edge
        self.present.value = self.cost.enabled = edge in graph.costs
        self.cost.show(self._costs.get(edge, ZERO))

    def _edit(self) -> None:
        self._costs[self.selected], self.cost.enabled = self.cost.value, self.present.value
        cost = self.cost.value if self.present.value else None
        self.rerun(self.step.network.with_cost(self.selected, cost))

    def click(self, target: str) -> None:
        self._select(_pair(target))

    def panels(self) -> list[Panel]:
        return list(potential_panels(self.step, self.selected))


@shows(MatchingTrace, "try")
class TryView(View):
    """The reader clicks edges into a matching and nodes into a cover."""

    def __init__(self, trace: MatchingTrace) -> None:
        super().__init__()
        self.graph = trace.network
        if not is_drawn(self.graph):
            raise LimitError(f"this figure draws at most {MAX_DRAWN} nodes on a side")
        self.pairs: set[Pair] = set()
        self.cover: set[Side] = set()

    def click(self, target: str) -> None:
        i, j = picked = _pair(target)
        if target.startswith("node"):
            self.cover ^= {picked}
        elif picked in self.pairs:
            self.pairs.remove(picked)
        else:
            self.pairs = {(a, b) for a, b in self.pairs if a != i and b != j} | {picked}

    def figure(self) -> Figure:
        graph, size = self.graph, len(self.pairs)
        bare = [(i, j) for i, j in graph.edges if not {(0, i), (1, j)} & self.cover]
        roles = dict.fromkeys(graph.edges, "guide") | dict.fromkeys(bare, "edge")
        roles |= dict.fromkeys(sorted(self.pairs), "chosen")
        legend = [("chosen", "matched"), ("guide", "touched by a cover node")]
        nodes, notes = dict.fromkeys(self.cover, COVER), dict.fromkeys(self.cover, "cover")
        scene = two_columns(graph, roles, nodes, legend, notes=notes, pick_nodes=True)
        counts = {
            "edges matched": size,
            "nodes picked": len(self.cover),
            "edges untouched": len(bare),
        }
        table = Table([[what, str(number)] for what, number in counts.items()], align="lr")
        caption = f"Your matching has {count(size, 'edge')}."
        if not bare:
            caption += f" Your cover shows that no matching has more than {len(self.cover)}"
            caption += ", so both are best." if size == len(self.cover) else "."
        elif self.cover:
            caption += f" Your nodes are not a cover yet: they miss {graph.edge_name(bare[0])}."
        return Figure([scene, table], caption, caption)


shows(MaxMatchingResult)(at_end(matching_run))
shows(CheapestMatchingResult)(at_end(cheapest_run))


@shows(MatchingStep)
def _one_step(step: MatchingStep) -> View:
    return OneStep((cheapest_run if step.network.has_costs else matching_run)(step.network), step)
