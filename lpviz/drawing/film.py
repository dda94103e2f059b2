"""A run as a moving picture: its frames, and those as a GIF."""

import io
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from numpy.typing import NDArray
from PIL import Image
from PIL.GifImagePlugin import getdata, getheader

from lpviz.drawing.between import has_motion, layout_between, with_meters_between
from lpviz.drawing.figure import Figure
from lpviz.drawing.layout import lay_out
from lpviz.drawing.mpl_figure import Still, to_matplotlib
from lpviz.drawing.mpl_scene import draw_scene
from lpviz.drawing.png import with_palette

_BETWEEN, _MOST_BETWEEN = 6, 60  # frames between two steps, and between all steps
_GLIMPSE = 60  # milliseconds for each of them
_UNCHANGED = 255  # the transparent colour
Size = tuple[float, float, float]  # as `page_size` gives it
_Pixels = NDArray[np.uint8]
_Frame = tuple[_Pixels, int]  # with its milliseconds


def film(
    figures: Sequence[Figure], size: Size, dpi: int, rest: int, most_pixels: int
) -> Iterator[_Frame]:
    """Each figure for `rest` milliseconds, and the frames between them."""
    for k, figure in enumerate(figures):
        exact = _photo(still := to_matplotlib(figure, size, tell=not k), dpi)
        spare = min(_MOST_BETWEEN, most_pixels // exact[..., 0].size - len(figures))
        if k and (count := min(_BETWEEN, spare // (len(figures) - 1), rest // _GLIMPSE)) > 1:
            for pixels in _moving(figures[k - 1], figure, count, still, size):
                yield pixels, _GLIMPSE
        yield exact, rest * (2 if k == len(figures) - 1 else 1)


def _photo(still: Still, dpi: float) -> _Pixels:
    still.set(dpi=dpi, facecolor="white")
    canvas = FigureCanvasAgg(still)
    canvas.draw()
    return np.array(canvas.buffer_rgba())[..., :3]


def _moving(
    before: Figure, after: Figure, count: int, still: Still, size: Size
) -> Iterator[_Pixels]:
    """`still` shows `after`. Its tables are slow to draw, so are drawn again only for meters."""
    olds, news = (
        [lay_out(scene, figure.all_links()) for scene in figure.scenes()]
        for figure in (before, after)
    )
    olds = olds if len(olds) == len(news) else news
    drains = with_meters_between(before, after, 0) != with_meters_between(after, after, 0)
    if not drains and not any(map(has_motion, olds, news)):
        return
    dpi = still.dpi
    for k in range(count):
        time = (k + 1) / (count + 1)
        share = time * time * (3 - 2 * time)
        if drains:
            still = to_matplotlib(with_meters_between(before, after, share), size, tell=False)
        if drains or not k:
            places = [ax.get_position().bounds for ax in still.axes]
            for ax in still.axes:
                ax.remove()
            tables = _photo(still, dpi)
        renderer = FigureCanvasAgg(still).get_renderer()
        np.asarray(renderer.buffer_rgba())[:] = np.insert(tables, 3, 255, axis=2)
        for scene, old, new, place in zip(after.scenes(), olds, news, places, strict=True):
            draw_scene(scene, layout_between(old, new, share), ax := still.add_axes(place))
            ax.draw(renderer)
        yield np.array(renderer.buffer_rgba())[..., :3]


def as_gif(frames: Iterable[_Frame]) -> bytes:
    """Each frame holds only the pixels that changed."""
    file, shown = io.BytesIO(), None
    for pixels, milliseconds in frames:
        changed = np.ones(pixels.shape[:2], bool) if shown is None else (pixels != shown).any(2)
        changed[0, 0] |= not changed.any()
        patch, corner = _patch(pixels, changed)
        if shown is None:
            file.writelines(getheader(patch.copy(), info={"loop": 0})[0])
        layer = {"transparency": _UNCHANGED, "disposal": 1, "include_color_table": True}
        file.writelines(getdata(patch, corner, duration=milliseconds, **layer))
        shown = pixels
    return file.getvalue() + b";"


def _patch(pixels: _Pixels, changed: NDArray[np.bool_]) -> tuple[Image.Image, tuple[int, int]]:
    """The changed pixels, with a palette of their own, and where they go."""
    colours = with_palette(Image.fromarray(pixels[changed][None]))
    indices = np.full(changed.shape, _UNCHANGED, np.uint8)
    indices[changed] = np.asarray(colours)[0]
    rows, columns = (np.flatnonzero(changed.any(axis)) for axis in (1, 0))
    patch = Image.fromarray(indices[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1])
    patch.putpalette(bytes(colours.getpalette() or ()).ljust(3 * 256, b"\0"))
    return patch, (int(columns[0]), int(rows[0]))
