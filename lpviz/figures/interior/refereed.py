"""A student's iterates on a problem: their path on the region, and their values."""

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Note, Panel
from lpviz.drawing.links import OBJECTIVE
from lpviz.drawing.shapes import Arrow, Axes, Dots, Path, Point, Scene, Shape
from lpviz.drawing.window import Place
from lpviz.engines.referees.points import FollowedPoints, PointStep, point_text
from lpviz.engines.referees.referee import MISTAKE
from lpviz.engines.solve import solve
from lpviz.figures.layers import Picture, is_inside, seen
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.model.numbers import Vector, brief

_MOST_DRAWN = 120  # of the latest points


@shows(FollowedPoints)
class PointsView(RunView[PointStep]):
    usual_sliders = "cba"

    def mark(self, step: PointStep) -> str:
        if step.kind == "step" and step.x:
            return brief(self.trace.problem.value(step.x))
        return step.kind

    def _region(self, picture: Picture, points: list[Vector]) -> Scene:
        spots = [seen(picture, x) for x in points[-_MOST_DRAWN:]]
        walk: list[Shape] = [*picture.answer(self.kept("result", solve, self.problem.relax()))]
        walk += picture.grips()
        if points:
            is_wrong = self.step.kind == MISTAKE and len({*points[-2:]}) == 2
            trail = spots[: len(spots) - is_wrong]
            walk += (
                Path(trail, role="trail", key="trail", origin=spots[0]),
                Dots(trail, role="trail"),
            )
            walk += [Arrow(spots[-2], spots[-1], role="clash")] if is_wrong else []
            role = "current" if is_inside(picture, points[-1]) else "outside"
            is_named = any(isinstance(s, Point) and s.label and s.at == spots[-1] for s in walk)
            label = "" if is_named else point_text(points[-1])
            walk.append(Point(spots[-1], role=role, label=label, key="current"))
        return picture.scene(picture.base(), picture.objective(draggable=True), walk)

    def _values(self, steps: list[PointStep]) -> list[Series]:
        def line(name: str) -> list[Place]:
            points = ((k, getattr(step, name)) for k, step in enumerate(steps))
            every = 1 + len(self.steps) // _MOST_DRAWN
            shown = ((k, x) for k, x in points if x and (not k % every or k == len(steps) - 1))
            return [(k, self.problem.value(x)) for k, x in shown]

        return [
            Series(line("x"), "trail", "objective at your point"),
            Series(line("best"), "good", "best feasible", stairs=True, link=OBJECTIVE),
        ]

    def panels(self) -> list[Panel]:
        picture = self.picture([step.x for step in self.steps[:3] if step.x], draggable=True)
        points = [step.x for step in self.so_far if step.x]
        scenes: list[Panel] = [self._region(picture, points)] if picture else []
        if not points:
            return scenes or [Note("No point yet.", "muted")]
        window = self.hold("values", lambda: fit_chart(self._values(self.steps)))
        axes = Axes("step", "objective", whole=(True, False))
        return [*scenes, chart(self._values(self.so_far), window, axes, size=(280, 250))]
