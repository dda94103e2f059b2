"""Branch and cut for the travelling salesman."""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from heapq import heappop, heappush
from typing import Any

from lpviz.engines.integer.branching import distance_to_whole
from lpviz.engines.progress import watched
from lpviz.engines.results import require
from lpviz.engines.solve import solve
from lpviz.engines.source import main_loop
from lpviz.engines.sparse.guided import Solver
from lpviz.engines.tours.atlas import Atlas, Distance, Edge, Group
from lpviz.engines.trace import Step, Trace
from lpviz.geometry.places import named_places
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import ONE, ZERO, Count, Vector, brief, count, joined
from lpviz.model.options import whole_number
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult, Leaf, Split, narrowed, objective_grain, rounded_bound

MAX_CITIES = 100
_FEW = 7  # cities
_FINE = 50  # units across the map, at the least


@dataclass(frozen=True, repr=False)
class TourStep(Step):
    """One relaxation: its optimum `x`, by edge and without the zeros, and its `objective`.

    The kinds are "cut" (rows are added for the `groups`), "branch" (on `edge`), "tour", "pruned"
    and "empty", and last the status. `fixed` has the edges that branches have set to 0 or 1. No
    tour is shorter than `bound`, and `incumbent` is the length of the best so far.
    """

    x: Mapping[Edge, Fraction]
    objective: Fraction | None
    bound: Fraction
    incumbent: Fraction | None
    fixed: Mapping[Edge, int]
    groups: tuple[Group, ...] = ()
    edge: Edge | None = None


@dataclass(frozen=True, repr=False)
class TourResult(IntegerResult):
    """`problem` has the degree rows and a subtour row for each of the `groups`."""

    tour: Group = ()
    groups: tuple[Group, ...] = ()
    atlas: Atlas | None = field(default=None, compare=False)

    def verify(self) -> bool:
        """Every tour meets the rows, no whole point of them is shorter, and this one is a tour."""
        assert self.atlas
        atlas, everyone = self.atlas, set(self.atlas.places)
        require(all(set() < set(g) < everyone for g in self.groups), "a group is empty or is all")
        meant = atlas.with_subtour_rows(atlas.problem(), self.groups)
        require(self.problem == meant, "the rows are not those of these cities and groups")
        super().verify()
        legs = set(map(frozenset, zip(self.tour, (*self.tour[1:], *self.tour[:1]), strict=True)))
        used = {frozenset(edge) for edge, value in self["x"].items() if value}
        is_round = len(self.tour) == len(everyone) and set(self.tour) == everyone
        require(is_round and legs == used, "x is not one tour of all the cities")
        return True

    def __repr__(self) -> str:
        trip = " by " + " ".join(map(str, self.tour)) if self.tour else ""
        return self._headline() + trip + self._footnote()


class _Search:
    """A node is its bound, its number, and the edges that it fixes, by their places."""

    def __init__(self, atlas: Atlas, max_nodes: int) -> None:
        self.atlas, self.problem, self._max_nodes = atlas, atlas.problem(), max_nodes
        self._grain = objective_grain(self.problem)
        self._open: list[tuple[Fraction, int, dict[int, int]]] = [(ZERO, 0, {})]
        self._tree: dict[int, Split | Leaf] = {}
        self._groups: tuple[Group, ...] = ()
        self._best: Result | None = None

    def take_open_node(self) -> bool:
        if not self._open or len(self._tree) >= self._max_nodes:
            return False
        _, self._number, self._fixed = heappop(self._open)
        return True

    @property
    def is_closed(self) -> bool:
        return self._number in self._tree

    def solve_relaxation(self) -> Result:
        bounds = self.problem.bounds
        for j, value in self._fixed.items():
            bounds = narrowed(bounds, j, not value, Fraction(value))
        relaxed = self.problem._with(bounds=bounds, integer=())
        # Among ties the lecture's simplex always chooses alike, which suits small examples.
        if len(self.atlas.places) < _FEW:
            return solve(relaxed, "simplex")
        return Solver(relaxed).solve()

    def edges_in(self, x: Vector | None) -> dict[Edge, Fraction]:
        return {
            edge: value for edge, value in zip(self.atlas.edges, x or (), strict=False) if value
        }

    def cannot_beat_incumbent(self, lp: Result) -> bool:
        bound = rounded_bound(self.problem, lp.objective or ZERO, self._grain)
        return self._best is not None and bound >= (self._best.objective or ZERO)

    def prune(self, lp: Result) -> TourStep:
        self._tree[self._number] = Leaf((), lp.x is None, lp.farkas or lp.duals or ())
        if lp.objective is None:
            return self._step("empty", "no point meets the rows, so this case is closed", lp)
        best = brief(self._best.objective or ZERO) if self._best else ""
        text = f"the bound is {brief(lp.objective)}, so no tour here is shorter than {best}"
        return self._step("pruned", text, lp)

    def add_cuts(self, lp: Result, groups: Sequence[Group]) -> TourStep:
        x, length = lp.x or (), brief(lp.objective or ZERO)
        leaving = sum(x[j] for j in self.atlas.crossing(groups[0]))
        self.problem = self.atlas.with_subtour_rows(self.problem, groups)
        self._groups += tuple(groups)
        if groups[1:]:
            fault = f"falls into {len(groups)} pieces. Each gets a row: at least 2 must leave it"
        else:
            who = joined(map(str, groups[0]), most=8)
            amount = f"only {brief(leaving)}" if leaving else "nothing"
            fault = f"{amount} leaves {who}. The new row asks for at least 2"
        text = f"the relaxation has length {length}, but {fault}"
        return self._step("cut", text, lp, groups=tuple(groups))

    def branch(self, lp: Result) -> TourStep:
        x, objective, first = lp.x or (), lp.objective or ZERO, 2 * self._splits() + 1
        j = max(range(len(x)), key=lambda j: (distance_to_whole(x[j]), self.problem.c[j]))
        self._tree[self._number] = Split((), j, 0, first, first + 1)
        for value in (0, 1):
            heappush(self._open, (objective, first + value, self._fixed | {j: value}))
        a, b = edge = self.atlas.edges[j]
        text = (
            f"the bound is {brief(objective)} and no subtour row is broken, yet {a}–{b} is at "
            f"{brief(x[j])}. So there are two cases: without that edge, and with it"
        )
        return self._step("branch", text, lp, edge=edge)

    def new_incumbent(self, lp: Result) -> TourStep:
        self._tree[self._number], self._best = Leaf((), False, lp.duals or ()), lp
        return self._step(
            "tour", f"the optimum is a tour, of length {brief(lp.objective or 0)}", lp
        )

    def conclude(self) -> Generator[TourStep, None, TourResult]:
        best, self._fixed = self._best or Result(self.problem, "limit"), {}
        work = f"{count(len(self._groups), 'subtour row')} and {count(len(self._tree), 'node')}"
        if self._open:
            yield (
                last := self._step("limit", f"the search stops at its limit, after {work}", best)
            )
        else:
            text = (
                f"no tour is shorter than this one, of {brief(best.objective or 0)}. It took {work}"
            )
            yield (last := self._step("optimal", text, best))
        # A row that came later has the multiplier 0.
        tree = {
            k: leaf._replace(
                multipliers=(*leaf.multipliers, *[ZERO] * self.problem.m)[: self.problem.m]
            )
            if isinstance(leaf, Leaf)
            else leaf
            for k, leaf in self._tree.items()
        }
        tour = self.atlas.round_trip(last.x) if best.x else ()
        work_done = last.bound, len(tree), len(self._groups), 0, tree
        answer = self.problem, last.kind, best.objective, best.x, None, None, None
        return TourResult(*answer, *work_done, tour, self._groups, self.atlas)

    def _splits(self) -> int:
        return sum(isinstance(record, Split) for record in self._tree.values())

    def _step(self, kind: str, text: str, lp: Result, **details: Any) -> TourStep:
        incumbent = self._best.objective if self._best else None
        known = [incumbent, self._open[0][0] if self._open else None]
        bound = min(v for v in (*known, None if self.is_closed else lp.objective) if v is not None)
        fixed = {self.atlas.edges[j]: value for j, value in self._fixed.items()}
        cases = [f"{'with' if used else 'without'} {a}–{b}" for (a, b), used in fixed.items()]
        text = f"{joined(cases, most=3)}, {text}." if cases else f"{text}."
        facts = self.edges_in(lp.x), lp.objective, bound, incumbent, fixed
        return TourStep(kind, text[0].upper() + text[1:], *facts, **details)


def branch_and_cut(search: _Search) -> Generator[TourStep, None, TourResult]:
    """Add subtour rows until none is broken; then the point is a tour, or an edge is split on."""
    while search.take_open_node():
        while not search.is_closed:
            lp = search.solve_relaxation()
            x = search.edges_in(lp.x)
            if lp.status == "infeasible" or search.cannot_beat_incumbent(lp):
                yield search.prune(lp)
            elif groups := search.atlas.broken_groups(x):  # by a minimum cut
                yield search.add_cuts(lp, groups)  # they hold for every tour, so they stay
            elif all(value == 1 for value in x.values()):
                yield search.new_incumbent(lp)
            else:
                yield search.branch(lp)
    return (yield from search.conclude())


class TourTrace(Trace[TourStep, TourResult]):
    """Its `problem` is the degree rows alone, and `rerun` takes other cities."""

    def __init__(self, atlas: Atlas, max_nodes: int) -> None:
        search = _Search(atlas, max_nodes)
        super().__init__(
            search.problem,
            watched(branch_and_cut(search), _progress),
            again=partial(_again, atlas, max_nodes),
            stopped=partial(_cut_short, atlas),
        )
        self.atlas = atlas


def _progress(steps: int, step: TourStep) -> str:
    return f"{count(steps, 'relaxation')}, bound {float(step.bound):.6g}"


def _again(atlas: Atlas, max_nodes: int, cities: Any) -> TourTrace:
    return TourTrace(replace(atlas, places=_places(cities)), max_nodes)


def _cut_short(atlas: Atlas, steps: Sequence[TourStep]) -> TourResult:
    result = TourResult(atlas.problem(), "limit", bound=steps[-1].bound if steps else None)
    if best := next((step for step in reversed(steps) if step.kind == "tour"), None):
        x = tuple(best.x.get(edge, ZERO) for edge in atlas.edges)
        result = replace(result, objective=best.objective, x=x, tour=atlas.round_trip(best.x))
    return replace(result, atlas=atlas)


def _places(cities: Any) -> dict[Any, Any]:
    places = named_places(cities, "cities")
    if len(places) < 3:
        raise LpvizError(f"a tour needs at least 3 cities, not {len(places)}")
    if len(places) > MAX_CITIES:
        raise LimitError(f"there are {len(places)} cities, and the limit is {MAX_CITIES}")
    return places


@main_loop(branch_and_cut)
def shortest_tour(
    cities: Any, distance: Distance | None = None, max_nodes: Count = 10_000
) -> TourTrace:
    """The shortest round trip through the cities, with its proof.

    `cities` are points (x, y), in a list or in a dict by name. Distances are straight lines,
    rounded to whole numbers, or on a map under 50 across to tenths, hundredths and so on.
    `distance(a, b)` gives others, from two names.

    >>> shortest_tour({"A": (0, 0), "B": (60, 80), "C": (60, 0), "D": (0, 80)}).result
    optimal 280 by A C B D
    """
    places, unit = _places(cities), ONE
    if distance is not None and not callable(distance):
        raise LpvizError("distance must be a function of two cities, such as lambda a, b: km[a][b]")
    span = max(max(axis) - min(axis) for axis in zip(*places.values(), strict=True))
    while 0 < span < _FINE * unit:
        unit /= 10
    return TourTrace(Atlas(places, unit, distance), whole_number(max_nodes, "max_nodes", 1))
