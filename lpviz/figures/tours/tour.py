"""Cities to drag, with the relaxations that lead to their shortest tour."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, Links, colours_for
from lpviz.drawing.shapes import Arrow, Axes, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.window import Window
from lpviz.engines.tours.shortest_tour import TourResult, TourStep, TourTrace
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, at_end
from lpviz.figures.view import Drag, View
from lpviz.model.numbers import approximate, brief

_SIZE, _CHART_SIZE = (500, 370), (280, 190)
_MOST_NAMED = 30  # cities


@shows(TourTrace)
class TourView(StepView[TourStep]):
    """`cities` are where the reader has left them."""

    shared = (*StepView.shared, "cities")
    trace: TourTrace

    @property
    def cities(self) -> dict[Any, tuple[Fraction, Fraction]]:
        return dict(self.trace.atlas.places)

    def mark(self, step: TourStep) -> str:
        is_end = step.objective is None or step.kind in ("optimal", "limit")
        return step.kind if is_end else f"{step.kind}, {approximate(step.objective or 0)}"

    def drag(self, event: Drag) -> None:
        cities = self.cities
        city = list(cities)[int(event.handle.removeprefix("city-")) - 1]
        if event.at not in cities.values():
            self.rerun(cities | {city: event.at})

    def figure(self) -> Figure:
        return replace(self.framed(self.panels()), links=self._links())

    def panels(self) -> list[Panel]:
        places = self.trace.atlas.places
        window = self.hold(
            "map", lambda: Window.around(places.values(), size=_SIZE, equal=True, margin=0.07)
        )
        shapes = [*self._edges(), *self._cities()]
        meanings = {"path": "used", "path-outside": "used in part", "bad": "ruled out"}
        legend = [pair for pair in meanings.items() if any(s.role == pair[0] for s in shapes)]
        scene = Scene(shapes, window, size=_SIZE, name="map", legend=legend or [("path", "used")])
        can_drag = self.trace.atlas.distance is None
        hint = [Note("Drag any city.", "hint")] * can_drag
        return [scene, Stack([self._chart(), self._standing(), *hint])]

    def _links(self) -> Links:
        groups = self.step.groups
        words = [tuple(map(str, group)) if len(groups) == 1 else () for group in groups]
        colours = colours_for(len(groups), range(len(groups)))
        named = (
            Link(f"group-{k}", colour, tuple(w for w in words[k] if w.isalpha()))
            for k, colour in colours.items()
        )
        edge = ("–".join(map(str, self.step.edge)),) if self.step.edge else ()
        return Link(OBJECTIVE, "purple"), Link("split", "rose", edge), *named

    def _link_of(self, *cities: Any) -> str:
        inside = (k for k, group in enumerate(self.step.groups) if set(cities) <= set(group))
        return next((f"group-{k}" for k in inside), "")

    def _edges(self) -> Iterator[Shape]:
        step, atlas = self.step, self.trace.atlas
        is_tour = step.kind in ("tour", "optimal", "limit")
        for edge in {**step.x, **step.fixed}:
            value, (a, b) = step.x.get(edge, 0), edge
            if value or not step.fixed[edge]:
                yield Arrow(
                    atlas.places[a],
                    atlas.places[b],
                    head=False,
                    role="path" if value == 1 else "path-outside" if value else "bad",
                    label=brief(value) if 0 < value < 1 else "",
                    tip=f"{a}–{b}, of length {approximate(atlas.length(a, b))}",
                    link=OBJECTIVE
                    if is_tour
                    else "split"
                    if edge == step.edge
                    else self._link_of(a, b),
                    key=f"edge {a} {b}",
                )

    def _cities(self) -> Iterator[Shape]:
        atlas = self.trace.atlas
        is_named = len(atlas.places) <= _MOST_NAMED
        is_inside = is_named and all(len(str(city)) <= 2 for city in atlas.places)
        for k, (city, place) in enumerate(atlas.places.items(), 1):
            yield Point(
                place,
                str(city) * is_inside,
                11 if is_inside else 5,
                role="node",
                label=str(city) * (is_named and not is_inside),
                tip=str(city),
                handle=f"city-{k}" * (atlas.distance is None),
                link=self._link_of(city),
            )

    def _chart(self) -> Scene:
        def series(steps: list[TourStep]) -> list[Series]:
            bounds = [(k, step.bound) for k, step in enumerate(steps)]
            tours = [(k, s.incumbent) for k, s in enumerate(steps) if s.incumbent is not None]
            return [
                Series(bounds, "path-outside", "bound", stairs=True),
                Series(tours, "objective", "best tour", stairs=True, link=OBJECTIVE),
            ]

        whole = series(self.steps)
        ahead = [Series(one.points, "redundant", stairs=True, marked=False) for one in whole]
        axes = Axes("step", "length", whole=(True, False))
        return chart([*ahead, *series(self.so_far)], fit_chart(whole), axes, size=_CHART_SIZE)

    def _standing(self) -> Table:
        step, size = self.step, len(self.trace.atlas.places)
        best = "none yet" if step.incumbent is None else approximate(step.incumbent)
        possible = 2 ** (size - 1) - 1 - size
        added = sum(len(one.groups) for one in self.so_far)
        return Table(
            [
                ["no tour is under", approximate(step.bound)],
                [Cell("best tour", link=OBJECTIVE), Cell(best, link=OBJECTIVE)],
                ["subtour rows", f"{added} of {possible:,}" if possible < 10**9 else str(added)],
            ],
            align="lr",
        )


@shows(TourResult)
def _result_view(result: TourResult) -> View:
    assert result.atlas
    return at_end(TourTrace(result.atlas, max(result.nodes, 1)))
