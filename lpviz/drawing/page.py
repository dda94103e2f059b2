"""Figures as one HTML page with a step player, which needs neither Python nor a network."""

import re
from collections.abc import Sequence
from html import escape

from lpviz.drawing.figure import Figure
from lpviz.drawing.html import figure_html
from lpviz.drawing.stylesheet import asset, palette, stylesheet

_STYLE = """
body { margin: 0; background: var(--lpviz-paper); }
main { max-width: 1000px; margin: auto; padding: 16px; }
[hidden] { display: none !important; }
.lpviz-player { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin-bottom: 8px; }
.lpviz-player button { font: inherit; min-width: 4.5em; padding: 3px 8px; }
.lpviz-player input { flex: 1 1 120px; max-width: 360px; }
@media print {
  .lpviz-player { display: none; }
  .lpviz-frame[hidden] { display: block !important; }
  .lpviz-frame { break-inside: avoid; }
}
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
# Nothing on a saved page can be dragged or clicked, so nothing should claim to be a button.
_BUTTON = re.compile(r' tabindex="0" role="button"(?: aria-label="[^"]*")?')


def page(
    figures: Sequence[Figure], headings: Sequence[str], title: str, start: int, seconds: float
) -> str:
    frames = [
        f'<section class="lpviz-frame" data-heading="{heading}" '
        f'aria-label="{escape(figure.summary)}"{" hidden" * (k != start)}>'
        f"{_BUTTON.sub('', figure_html(figure))}</section>"
        for k, (figure, heading) in enumerate(zip(figures, headings, strict=True))
    ]
    player = (
        f'<div class="lpviz-player" data-milliseconds="{round(1000 * seconds)}" hidden>'
        "<button>Back</button><button>Play</button><button>Next</button>"
        f'<input type="range" aria-label="step" min="0" max="{len(frames) - 1}" value="{start}">'
        "<output></output></div>"
    )
    dark = f"@media screen and (prefers-color-scheme:dark){{.lpviz{{{palette(dark=True)}}}}}"
    script = asset("drawing/fit.js") + asset("drawing/page.js")
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            '<meta name="color-scheme" content="light dark">',
            f"<title>{escape(title)}</title>",
            f"<style>{stylesheet()}{_STYLE}{dark}</style></head>",
            f'<body class="lpviz"><main>{player * (len(frames) > 1)}',
            *frames,
            f"</main><script>{script}</script></body></html>\n",
        ]
    )
