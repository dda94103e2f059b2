"""The problem as a dictionary sees it: in the plane of two nonbasic variables."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Panel, Part, Stack
from lpviz.drawing.links import row_link, source_link
from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Point, Scene
from lpviz.drawing.window import Window, fit_region
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.related import in_nonbasic
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.figures.layers import relinked
from lpviz.figures.registry import shows
from lpviz.figures.simplex.by_hand import HandView
from lpviz.figures.simplex.marks import Marked
from lpviz.figures.simplex.run import SimplexView
from lpviz.figures.simplex.slacks import zero_lines
from lpviz.figures.simplex.tables import notes, written
from lpviz.figures.view import View
from lpviz.geometry.plane import Region
from lpviz.model.inequalities import Source
from lpviz.model.numbers import ZERO
from lpviz.model.problem import Problem

_SIZE = (240, 340)
_ORIGIN = ZERO, ZERO  # where the dictionary's point is


def _has_a_plane(thing: Any) -> bool:
    return (thing if isinstance(thing, Problem) else thing.problem).n >= 2


def _plane(view: View, dictionary: Dictionary, entering: str | None) -> list[Scene]:
    """The axes are the entering variable and, as far as there are any, others that improve."""
    movable = dictionary.movable()
    if len(movable) < 2:  # phase one has spent them on equations
        return []
    helpers = dictionary.gains()
    wanted = sorted(movable, key=lambda name: (name != entering, name not in helpers))[:2]
    pair = [name for name in movable if name in wanted]
    problem = in_nonbasic(dictionary, pair)
    region, name = Region.of(problem), f"nonbasic {pair} of {sorted(dictionary.basis)}"

    def fit() -> Window:  # with room for the objective's arrow to point out of the region
        return fit_region(region, include=[_ORIGIN], size=_SIZE).zoomed(Fraction(5, 4))

    window = view.hold(name, fit)
    labels: dict[Source, str] = {("row", i): f"{v} = 0" for i, v in enumerate(problem.labels)}
    labels |= {("low", j): f"{v} = 0" for j, v in enumerate(pair)}
    axes: dict[Source, str] = {("low", j): "constraint" for j in range(2)}
    picture = RegionPicture(problem, region, window, _SIZE, labels, axes, foot=_ORIGIN)
    is_optimal = dictionary.phase == 2 and not helpers
    role = "outside" if not region.contains(_ORIGIN) else "optimum" if is_optimal else "current"
    here = Point(_ORIGIN, role=role, tip="The nonbasic variables are 0 here.", key="origin")
    level = picture.level(problem.constant, name=dictionary.goal_name)
    # Each line is the given picture's line on which the same variable is 0.
    lines = zero_lines(dictionary.form)
    owners = {row_link(i): v for i, v in enumerate(problem.labels)}
    owners |= {source_link(("low", j)): v for j, v in enumerate(pair)}
    links = {old: source_link(lines[v]) if v in lines else f"zero {v}" for old, v in owners.items()}
    scene = picture.scene(picture.base(), level, picture.objective(), [here])
    scene = relinked(scene, lambda link: links.get(link, link))
    title = f"In {pair[0]} and {pair[1]}" + ", other nonbasics at 0" * (len(movable) > 2)
    return [replace(scene, name=name, title=title)]


def _side_by_side(given: list[Scene], plane: list[Scene]) -> list[Scene]:
    return [*(replace(scene, title="As given") for scene in given), *plane]


@shows(SimplexTrace, "nonbasic", when=_has_a_plane)
class NonbasicRunView(SimplexView):
    """Each step's dictionary, with the pivot that follows it marked."""

    region_size = _SIZE

    def panels(self, is_live: bool = False) -> list[Panel]:
        d, style = self.step.dictionary, self.notation.style
        following = self.steps[min(self.index + 1, len(self.steps) - 1)]
        marked = Marked(d, style=style)
        if following.entering in d.nonbasic:
            marked = Marked(d, following.entering, following.leaving, test="primal", style=style)
        swap = f"Next: {marked.entering} enters, {marked.leaving} leaves"
        marked = replace(marked, title=swap if marked.leaving else marked.aim)
        parts: list[Part] = [*written(marked), *notes(d, style)]
        given = self.path_scenes(self.steps, self.index) if self.problem.n == 2 else []
        return [*_side_by_side(given, _plane(self, d, marked.entering)), Stack(parts)]


@shows(Problem, "nonbasic", when=_has_a_plane)
@shows(Dictionary, "nonbasic", when=_has_a_plane)
class NonbasicHandView(HandView):
    region_size = _SIZE

    def path_scenes(self, steps: Sequence[SimplexStep], index: int, **looks: Any) -> list[Scene]:
        given = super().path_scenes(steps, index, **looks) if self.problem.n == 2 else []
        return _side_by_side(given, _plane(self, self.dictionary, self.entering))
