"""Drawing a slider's next notches before the reader gets there."""

from collections.abc import Iterable
from time import perf_counter
from typing import Any

from lpviz.drawing.html import figure_html
from lpviz.figures.controls import Notched
from lpviz.figures.twin import twin
from lpviz.figures.view import View

QUICK_SECONDS = 0.15  # a slider that takes longer for a move is not drawn ahead
_BATCH_SECONDS = 0.02  # a real move may have to wait for a batch


def frame_at(view: View, slider: int, notch: int) -> dict[str, str] | None:
    """What moving one of the view's controls to a notch would show; None if that fails."""
    trial = twin(view)
    control = trial.controls[slider]
    if not isinstance(control, Notched) or not 0 <= notch < control.count:
        return None
    try:
        control.go_to(notch)
        control.changed()
        figure = trial.figure()
        return {"html": figure_html(figure), "summary": figure.summary}
    except Exception:  # the reader sees the error on really going there
        return None


def batch(view: View, slider: int, notches: Iterable[int]) -> dict[str, Any]:
    """The first few of these frames, and whether it is worth asking for more."""
    start, frames = perf_counter(), []
    for notch in notches:
        frames.append([notch, frame_at(view, slider, notch)])
        if perf_counter() - start > _BATCH_SECONDS:
            break
    is_quick = perf_counter() - start < _BATCH_SECONDS + QUICK_SECONDS
    return {"slider": slider, "frames": frames, "quick": is_quick}
