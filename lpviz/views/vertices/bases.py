"""Click a basis and see its point; step through the row operations that find it."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.vertices.bases import Bases, Basis, Names, bases
from lpviz.engines.vertices.reduction import ReductionTrace, RowStep
from lpviz.model.numbers import Vector
from lpviz.scenes.figure import Figure, Panel
from lpviz.scenes.region import RegionPicture
from lpviz.scenes.simplex import line_labels
from lpviz.scenes.vertices.bases import bases_table, basic_points, basis_sentence, matrix_table
from lpviz.views.registry import shows
from lpviz.views.space import Turntable
from lpviz.views.steps import StepView
from lpviz.views.vertices.region import OnRegion

_FURTHEST = 4  # times the region's size; a basic solution beyond that starts out of view


@shows(Bases)
class BasesView(OnRegion):
    shared = ("problem", "basis")

    def __init__(self, found: Bases, sliders: Mapping[str, Any], *, basis: Any = None) -> None:
        super().__init__()
        self.turntable, self.found = Turntable(self), found
        self.use(found.problem, sliders, parts="")
        self.labels = line_labels(StandardForm(found.problem))
        first = (
            found.find(basis) if basis is not None else next(iter(found.feasible or found), None)
        )
        self.chosen: Names = first.basic if first else next(iter(found.choices), ())

    @property
    def basis(self) -> Basis | None:
        return self.found.choices.get(self.chosen)

    def problem_changed(self) -> None:
        self.found = bases(self.problem)
        if self.chosen not in self.found.choices:
            self.chosen = next(iter(self.found.choices), ())

    def click(self, target: str) -> None:
        for names in list(self.found.choices)[int(target.removeprefix("basis-")) :][:1]:
            self.chosen = names

    def _in_view(self) -> list[Vector]:
        """The basic solutions, but for those so far out that they would dwarf the region."""
        inside, every = [b.x for b in self.found.feasible], [b.x for b in self.found]
        if len(set(inside)) < 2:
            return every
        size = max(max(column) - min(column) for column in zip(*inside, strict=True))
        limit = size * (_FURTHEST if self.problem.n == 2 else 1)
        return [
            x for x in every if all(abs(a - b) <= limit for a, b in zip(x, inside[0], strict=True))
        ]

    def figure(self) -> Figure:
        found, chosen = self.found, self.chosen
        panels: list[Panel] = [bases_table(found, chosen if found.choices else None)]
        include = () if self.windows else self._in_view()
        # No angle matters here, so the axes may stretch to keep the crossings apart.
        if picture := self.picture(include, draggable=True, equal=False, labels=self.labels):
            grips = picture.grips() if isinstance(picture, RegionPicture) else ()
            points = basic_points(picture, found, chosen)
            panels.insert(0, picture.scene(picture.base(), grips, points))
        summary = f"{found!r}; {self.basis!r}" if self.basis else repr(found)
        return Figure(panels, summary, basis_sentence(found, chosen))


@shows(Basis)
def _one_basis(basis: Basis, sliders: Mapping[str, Any]) -> BasesView:
    return BasesView(bases(basis.dictionary.problem), sliders, basis=basis.basic)


@shows(ReductionTrace)
class ReductionView(StepView[RowStep]):
    def panels(self) -> list[Panel]:
        return [matrix_table(self.steps[0], "At the start"), matrix_table(self.step, "Now")]
