"""Figures as the bytes of image files. The same figures always give the same bytes."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages

from lpviz.drawing.figure import Figure
from lpviz.drawing.film import Size, as_gif, film
from lpviz.drawing.mpl_figure import Still, page_size, to_matplotlib
from lpviz.model.errors import LimitError

MAX_PIXELS = 50_000_000
MAX_GIF_PIXELS = 500_000_000
_SETTINGS: dict[Any, Any] = {
    "savefig.bbox": "standard",
    "savefig.facecolor": "white",
    "pdf.fonttype": 42,  # text that can be searched and copied
    "svg.hashsalt": "lpviz",
}


def _size(figures: Sequence[Figure], dpi: float) -> Size:
    """One for all, so that nothing jumps."""
    widths, sentences, panels = zip(*map(page_size, figures), strict=True)
    size = max(widths), max(sentences), max(panels)
    pixels = size[0] * (size[1] + size[2]) * (dpi / 96) ** 2
    if pixels > MAX_PIXELS or pixels * len(figures) > MAX_GIF_PIXELS:
        raise LimitError(
            f"the limit is {MAX_PIXELS:,} pixels a picture and {MAX_GIF_PIXELS:,} a GIF; "
            "lower dpi, or save a PDF"
        )
    return size


def _pages(figures: Sequence[Figure], dpi: float = 0) -> Iterator[Still]:
    size = _size(figures, dpi)
    return (to_matplotlib(figure, size, tell=not k) for k, figure in enumerate(figures))


def png(figure: Figure, dpi: int) -> bytes:
    file = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS):
        next(_pages([figure], dpi)).savefig(file, format="png", dpi=dpi)
    return file.getvalue()


def svg(figure: Figure) -> bytes:
    file = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS):
        metadata = {"Date": None, "Title": figure.summary}
        to_matplotlib(figure).savefig(file, format="svg", metadata=metadata)
    return file.getvalue()


def pdf(figures: Sequence[Figure]) -> bytes:
    file = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS), PdfPages(file, metadata={"CreationDate": None}) as book:
        for still in _pages(figures):
            book.savefig(still)
    return file.getvalue()


def gif(figures: Sequence[Figure], dpi: int, seconds: float) -> bytes:
    """It moves from step to step, loops, and rests twice as long on its last frame."""
    with matplotlib.rc_context(_SETTINGS):
        frames = film(figures, _size(figures, dpi), dpi, round(1000 * seconds), MAX_GIF_PIXELS)
        return as_gif(frames)
