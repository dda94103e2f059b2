"""A figure's frames, drawn beforehand so that a page with no kernel can move it."""

import gzip
import json
import time
from dataclasses import dataclass, field
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.page import inert_html
from lpviz.drawing.typography import pretty
from lpviz.figures.controls import Notched, Player, Slider
from lpviz.figures.still import without_grips
from lpviz.figures.twin import twin
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError

MOST_FRAMES = 60
MOST_NOTCHES = 25
_SLIDER_SECONDS = 20  # of processor time; a slider on a slow function is left to the live notebook


@dataclass
class Reel:
    """Each frame is a summary and HTML. `labels` are a slider's values, or the marks of steps."""

    frames: list[tuple[str, str]]
    index: int = 0
    numbers: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    slider: str = ""


def _frame(figure: Figure) -> tuple[str, str]:
    return figure.summary, inert_html(without_grips(figure))


def still(figure: Figure) -> Reel:
    return Reel([_frame(figure)])


def _chosen(control: Notched) -> list[int]:
    """Evenly spread, with the one shown. A long run also keeps its opening whole."""
    opening, spread = (0, MOST_NOTCHES)
    if isinstance(control, Player):
        opening, spread = MOST_FRAMES // 2, MOST_FRAMES // 2
    if control.count <= opening + spread:
        return list(range(control.count))
    rest = control.count - 1 - opening
    later = (opening + round(k * rest / (spread - 1)) for k in range(spread))
    return sorted({*range(opening), *later, control.index})


def reel_of(view: View) -> Reel:
    """Along its steps, or else along its first slider. The view itself stays as it is."""
    first = still(view.figure())
    view = twin(view)
    sliders = (c for c in view.controls if isinstance(c, Slider) and c.enabled and not c.group)
    movable = (c for c in (view.step_player, *sliders) if c and c.count > 1)
    if not (control := next(movable, None)):
        return first
    reel = Reel([], slider=pretty(control.label) if isinstance(control, Slider) else "")
    shown, place, began = control.index, view.controls.index(control), time.process_time()
    marks = control.marks if isinstance(control, Player) else ()
    for k in _chosen(control):
        if k == shown:
            reel.index = len(reel.frames)
        elif reel.slider and time.process_time() - began > _SLIDER_SECONDS:
            return first
        try:
            reel.frames.append(first.frames[0] if k == shown else _moved(view, place, k))
        except LpvizError:  # the live figure shows an error at this value
            continue
        reel.numbers.append(k)
        if isinstance(control, Slider):
            reel.labels.append(pretty(control.write(control.values[k])))
        reel.labels += marks[k : k + 1]
    return reel if len({html for _, html in reel.frames}) > 1 else first


def _moved(view: View, place: int, notch: int) -> tuple[str, str]:
    trial = twin(view)
    control: Any = trial.controls[place]
    control.go_to(notch)
    control.changed()
    return _frame(trial.figure())


def card(reel: Reel, site: Path, foot: str = "") -> str:
    """HTML with one frame. The others go to a file in `site`, which book.js fetches when needed."""
    summary, html = reel.frames[reel.index]
    source = controls = ""
    if len(reel.frames) > 1:
        # Packed here, since not every server compresses. A .gz ending would make some unpack it.
        packed = gzip.compress(json.dumps(vars(reel)).encode(), 6, mtime=0)
        name = f"_frames/{sha256(packed).hexdigest()[:16]}.bin"
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_bytes(packed)
        source, controls = f' data-frames="{name}"', '<div class="book-controls"></div>'
    return (
        f'<div class="lpviz book-figure mathjax_ignore"{source}>'
        f'<div class="lpviz-stage" role="figure" aria-label="{escape(summary)}">{html}</div>'
        f"{controls}{foot}</div>"
    )
