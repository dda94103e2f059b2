"""Any view as a file."""

from collections.abc import Sequence
from contextlib import nullcontext
from numbers import Integral
from os import PathLike
from typing import Any, cast

from lpviz.drawing import page, tex
from lpviz.drawing.figure import Figure
from lpviz.figures.still import image, view_of, without_grips
from lpviz.figures.view import View
from lpviz.formats import write
from lpviz.formats.target import checked_target, put
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import exact, in_full, joined, listed, quoted
from lpviz.model.problem import Problem, unwrapped

MAX_FRAMES = 500
# The options of `save` that each format takes.
FORMATS = {
    ".png": ("steps", "dpi"),
    ".svg": ("steps",),
    ".pdf": ("steps",),
    ".gif": ("steps", "dpi", "seconds"),
    ".html": ("steps", "seconds"),
    ".tex": ("steps", "fragment"),
}
_OWN_OPTIONS = {name for names in FORMATS.values() for name in names}
SINGLE = (".png", ".svg")


def save(thing: object, path: str | PathLike[str], **options: Any) -> None:
    """Save anything that `explore` shows, with the same options, or a live figure as it stands.

    The name's ending chooses the format. A .png or .svg holds one step of a run, the last unless
    `step=` says; a .pdf, .gif, .html or .tex holds them all, or those in `steps=`. Also `dpi=`,
    `seconds=` a step, and `fragment=True` for LaTeX without a preamble.
    """
    is_problem = isinstance(thing := unwrapped(thing), Problem)
    file = checked_target(path, [*FORMATS, *(write.ENDINGS if is_problem else ())])
    if (ending := "." + file.name.lower().rpartition(".")[2]) not in FORMATS:
        _refuse_options(list(options), ending)
        return write.write(cast(Problem, thing), file)
    own = {key: options.pop(key) for key in list(options) if key in _OWN_OPTIONS}
    _refuse_options([key for key in own if key not in FORMATS[ending]], ending)
    dpi = round(_within(own, "dpi", 200 if ending == ".png" else 120, 20, 1200))
    seconds = _within(own, "seconds", 2, 0.05, 60)
    view = view_of(thing, options)
    shown = view.step_player.index if view.step_player else 0
    steps = _chosen_steps(view, own.get("steps"), ending, "step" in options)
    with in_full() if ending == ".tex" else nullcontext():
        figures = _figures(view, steps)
    if ending == ".tex":
        headings = [f"Step {k}" if view.step_player else "" for k in steps]
        content = tex.document(figures, headings, bool(own.get("fragment"))).encode()
    elif ending == ".html":
        is_live = getattr(thing, "view", None) is view
        start = steps.index(shown) if is_live and shown in steps else 0
        marks = view.step_player.marks if view.step_player else ()
        settings = {
            "marks": [marks[k] for k in steps if k < len(marks)],
            "seconds": seconds if "seconds" in own else None,
        }
        content = page.page(figures, steps, file.stem, settings, start).encode(errors="replace")
    else:
        content = image(figures, ending, dpi, seconds)
    put(file, content)


def _refuse_options(names: list[str], ending: str) -> None:
    if names:
        raise LpvizError(f"{joined(names)} cannot be set for a {ending} file")


def _within(own: dict[str, Any], name: str, usual: float, low: float, high: float) -> float:
    value = exact(own.get(name, usual), name)
    if not exact(low) <= value <= high:
        raise LpvizError(f"{name} is {quoted(own[name])}; choose from {low} to {high}")
    return float(value)


def _chosen_steps(view: View, wanted: Any, ending: str, has_step: bool) -> list[int]:
    if not (player := view.step_player):
        if wanted is not None:
            raise LpvizError("this figure has no steps; leave steps out")
        return [0]
    if wanted is None:
        wanted = [player.index] if has_step or ending in SINGLE else range(player.count)
    elif has_step:
        raise LpvizError("give step or steps, not both")
    steps = listed(wanted[: MAX_FRAMES + 1] if isinstance(wanted, range) else wanted, "steps")
    if len(steps) > MAX_FRAMES:
        raise LimitError(
            f"a file holds at most {MAX_FRAMES} steps, the limit, and this run has "
            f"{player.count:,} or more; choose some, as in steps=range(100)"
        )
    if not steps or not all(
        isinstance(k, Integral) and k in range(-player.count, player.count) for k in steps
    ):
        raise LpvizError(f"steps is {quoted(wanted)}; the steps run from 0 to {player.count - 1}")
    if len(steps) > 1 and ending in SINGLE:
        raise LpvizError(f"a {ending} file holds one step; use .pdf, .gif or .html for more")
    return [int(k) % player.count for k in steps]


def _figures(view: View, steps: Sequence[int]) -> list[Figure]:
    """Leaves a live figure at the step that it was showing."""
    player = view.step_player
    if not player or list(steps) == [player.index]:
        return [without_grips(view.figure())]
    figures, before = [], player.wanted
    try:
        for player.wanted in steps:
            player.changed()
            figures.append(without_grips(view.figure()))
    finally:
        player.wanted = before
        player.changed()
    return figures
