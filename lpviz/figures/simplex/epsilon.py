"""Phase two with rows loosened by ε, ε², ...: polynomials in the tables, a number on a slider."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Note, Panel, Part, Stack
from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.related import loosened, perturbed_point, powers
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.figures.controls import Slider, notches
from lpviz.figures.problem import has_picture
from lpviz.figures.registry import shows
from lpviz.figures.simplex.run import SimplexView
from lpviz.figures.simplex.tables import notes, step_tables
from lpviz.figures.view import Sliders, View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, exact
from lpviz.model.problem import Problem


@dataclass(frozen=True, repr=False)
class _Moved(SimplexStep):
    """A step with the point that its basis has in the perturbed problem."""

    at: Vector = ()

    @property
    def x(self) -> Vector:
        return self.at

    @property
    def objective(self) -> Fraction:
        return self.dictionary.problem.value(self.at)


@shows(SimplexTrace, "epsilon")
class EpsilonView(SimplexView):
    usual_sliders = ""
    region_size = (360, 330)  # powers of ε make the tables wide

    def __init__(self, trace: SimplexTrace, sliders: Sliders, *, epsilon: Any = "1/4") -> None:
        super().__init__(trace, sliders)
        self.epsilon = Slider("ε", notches(0, "1/2", "1/40"), exact(epsilon, "epsilon"))
        if self.epsilon.value < 0:
            raise LpvizError(f"epsilon is {brief(self.epsilon.value)}; it must be at least 0")
        if has_picture(trace.problem):
            self.add(self.epsilon)

    def offer(self, steps: list[SimplexStep]) -> None:
        super().offer([step for step in steps if step.phase == 2] or steps[-1:])
        self._drawn: dict[Fraction, tuple[Problem, list[SimplexStep]]] = {}

    def _perturbed(self, epsilon: Fraction) -> tuple[Problem, list[SimplexStep]]:
        """The problem and the steps at one ε, kept so that turning them is quick."""
        if epsilon not in self._drawn:
            amounts = powers(self._start(), epsilon)
            moved: list[SimplexStep] = [
                _Moved(**vars(step), at=perturbed_point(step.dictionary, amounts))
                for step in self.steps
            ]
            self._drawn = {epsilon: (loosened(self.step.dictionary.form, amounts), moved)}
        return self._drawn[epsilon]

    def _start(self) -> tuple[str, ...]:
        first = self.steps[0]
        return tuple(first.dictionary.shown_variables()[0]) if first.phase == 2 else ()

    def panels(self, is_live: bool = False) -> list[Panel]:
        style = replace(self.notation.style, perturbed=self._start())
        parts: list[Part] = [*step_tables(self.step, style), *notes(self.step.dictionary, style)]
        if self.epsilon not in self.controls:
            return [Stack(parts)]
        if not self.windows:  # fit them to the largest ε
            problem, moved = self._perturbed(self.epsilon.values[-1])
            self.path_scenes(moved, 0, instead=problem)
        problem, moved = self._perturbed(self.epsilon.value)
        if self.step.phase == 2 and problem.violations(moved[self.index].x):
            text = (
                f"At ε = {brief(self.epsilon.value)} this basis is infeasible. The lexicographic "
                "rule's bases are all feasible once ε is small enough."
            )
            parts.append(Note(text, "bad"))
        return [*self.path_scenes(moved, self.index, instead=problem), Stack(parts)]


@shows(Problem, "epsilon")
def _lexicographic(problem: Problem, sliders: Sliders, *, epsilon: Any = "1/4") -> View:
    return EpsilonView(simplex(problem, "lexicographic"), sliders, epsilon=epsilon)
