"""Steps of the upper-bounded methods: short dictionaries, and variables between their bounds."""

from fractions import Fraction

from lpviz.engines.duality.bounded import Bounded
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.model.numbers import ONE, ZERO, brief
from lpviz.scenes.dictionary import notes, step_tables, written
from lpviz.scenes.figure import Note, Part
from lpviz.scenes.shapes import Axes, Label, Path, Point, Scene, Shape
from lpviz.scenes.sheet import Sheet
from lpviz.scenes.window import Window

MAX_GAUGES = 16
_REACH = Fraction(2, 5)  # how far past a bound a gauge goes, as a share of its length


def bounded_parts(step: SimplexStep, repairing: str | None, is_primal: bool) -> list[Part]:
    """The dictionary without its bounds' rows. `repairing` is the row of a dual ratio test."""
    if step.phase == 1:
        return [*step_tables(step), *notes(step.dictionary)]
    entering, leaving, is_flip = step.entering, step.leaving, step.kind == "flip"
    after = Bounded.of(step.dictionary, keep=repairing).short
    if not (entering and leaving):
        sheet = Sheet(after, entering, leaving, Sheet(after).aim)
        return [*written(sheet), *notes(step.dictionary)]
    start = Bounded.of(step.before, keep=repairing or leaving)
    title = f"Before: {entering} " + ("flips" if is_flip else f"enters, {leaving} leaves")
    marked = repairing if is_flip else leaving
    parts: list[Part] = [
        *written(Sheet(start.short, entering, marked, title, "dual" if repairing else ""))
    ]
    if is_primal:
        limits = sorted(start.limits(entering).items(), key=lambda item: item[1])[:4]
        stops = ", ".join(f"{name} at {brief(limit)}" for name, limit in limits)
        parts.append(Note(f"As {entering} grows, these reach 0: {stops}.", "muted"))
    parts += written(Sheet(after, title=f"After the {step.kind}"))
    return [*parts, *notes(step.dictionary)]


def gauges(step: SimplexStep) -> Scene:
    """Each variable with two bounds, as a marker on the stretch between them."""
    problem, x = step.dictionary.problem, step.x
    boxed = [
        (j, low, high)
        for j, (low, high) in enumerate(problem.bounds)
        if low is not None and high is not None
    ][:MAX_GAUGES]
    shapes: list[Shape] = []
    for k, (j, low, high) in enumerate(boxed):
        share = min(max((x[j] - low) / (abs(high - low) or ONE), -_REACH), 1 + _REACH)
        role = "chosen" if x[j] in (low, high) else "good" if low < x[j] < high else "outside"
        shapes.append(Path([(ZERO, -k), (ONE, -k)], role="feasible-line"))
        shapes.append(Point((share, -k), role=role))
        shapes.append(Label((share, -k), brief(x[j]), offset=(0, 15), role="text"))
    names = [(Fraction(-k), problem.names[j]) for k, (j, _, _) in enumerate(boxed)]
    axes = Axes(x_ticks=[(ZERO, "lower bound"), (ONE, "upper bound")], y_ticks=names)
    window = Window.of(-0.6, 1.6, 0.3 - max(len(boxed), 1), 0.7)
    return Scene(shapes, window, axes, (300, 30 + 42 * len(boxed)))
