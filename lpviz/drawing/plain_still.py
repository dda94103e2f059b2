"""Still figures without matplotlib: for feedback, and for a browser's Python, which lacks it."""

from functools import cache
from html import escape
from importlib.util import find_spec
from typing import Any, NoReturn

from lpviz.drawing.figure import Figure
from lpviz.drawing.layout import lay_out
from lpviz.drawing.page import inert, inert_html
from lpviz.drawing.stylesheet import stylesheet
from lpviz.drawing.svg import to_svg
from lpviz.model.errors import LpvizError

_GAP = 14
# Jupyter stripes, centres and aligns every table in an output, by rules that outrank ours.
_IN_JUPYTER = """
.jp-RenderedHTMLCommon .lpviz { padding-top: 6px; }
.jp-RenderedHTMLCommon .lpviz .lpviz-table { margin: 0; table-layout: auto; color: inherit; }
.jp-RenderedHTMLCommon .lpviz .lpviz-table tr { background: none; }
.jp-RenderedHTMLCommon .lpviz .lpviz-l { text-align: left; }
.jp-RenderedHTMLCommon .lpviz .lpviz-c { text-align: center; }
.jp-RenderedHTMLCommon .lpviz .lpviz-bar { border-left: 1px solid var(--lpviz-grey); }
"""


@cache
def has_matplotlib() -> bool:
    return find_spec("matplotlib") is not None


def lacking_matplotlib(what: str, advice: str) -> LpvizError:
    return LpvizError(f"{what} needs matplotlib, which is not available here; {advice}")


class PlainStill:
    """Shows itself in a notebook as a saved page would."""

    def __init__(self, figure: Figure) -> None:
        self.summary, self._html = figure.summary, inert_html(figure)

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        label = f'role="figure" aria-label="{escape(self.summary)}"'
        # The fonts would be saved with every output, and any live figure brings them anyway.
        style = stylesheet(with_fonts=False) + _IN_JUPYTER
        classes = "lpviz tex2jax_ignore mathjax_ignore"  # a $ in a name is no mathematics
        return f'<style>{style}</style><div class="{classes}" {label}>{self._html}</div>'

    def savefig(self, *_: Any, **__: Any) -> NoReturn:
        raise lacking_matplotlib("savefig", 'write lv.save(thing, "figure.svg")')


def plain_svg(figure: Figure) -> str:
    """Its pictures side by side, without its sentence and tables."""
    pictures, left, height = [], 0.0, 0.0
    for scene in figure.scenes():
        layout = lay_out(scene, figure.all_links())
        wide, high = layout.outer_size
        place = f'x="{left:g}" width="{wide:g}" height="{high:g}"'
        pictures.append(f"<svg {place}>{inert(to_svg(scene, layout))}</svg>")
        left, height = left + wide + _GAP, max(height, high)
    if not pictures:
        raise lacking_matplotlib("an SVG of tables", "save as .html or .tex")
    size = f'width="{left - _GAP:g}" height="{height:g}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="lpviz" {size}>'
        f"<title>{escape(figure.summary)}</title><style>{escape(stylesheet(), quote=False)}</style>"
        f'<rect {size} fill="white"/>{"".join(pictures)}</svg>\n'
    )
