"""Figures as one HTML page with a timeline, which needs neither Python nor a network."""

import json
import re
from collections.abc import Mapping
from html import escape

from lpviz.drawing.figure import Figure
from lpviz.drawing.html import figure_html
from lpviz.drawing.stylesheet import asset, palette, stylesheet

_STYLE = """
body { margin: 0; padding: min(20px, 2vw); background: var(--lpviz-paper); }
main {
  box-sizing: border-box; max-width: 1000px; margin: auto; padding: 12px min(18px, 2.5vw) 8px;
  border: 1px solid color-mix(in srgb, var(--lpviz-ink) 14%, transparent); border-radius: 12px;
}
main .lpviz-timeline { margin-top: 4px; }
@media print {
  main { border: none; padding: 0; print-color-adjust: exact; }
  section { break-inside: avoid; margin-bottom: 16px; }
  section::before { content: attr(data-heading); font-weight: 600; }
  section ~ :not(section) { display: none; }
}
"""
_POLICY = (
    "default-src 'none'; font-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
)
_PLAYER = ("patch", "motion", "timeline", "lighting", "fit", "player")
_CONTROL = re.compile(r'<[^<>]* (?:role="(?:spin)?button"|data-grab=")[^<>]*>')
_CLAIM = re.compile(
    r' (?:tabindex|role|aria-\w+|data-(?:number|value|handle|grab|click|pan))="[^"]*"'
)


def player_script() -> str:
    return "".join(asset(f"drawing/{name}.js") for name in _PLAYER)


def inert(markup: str) -> str:
    """Nothing on a saved page can be dragged or clicked, so nothing should claim to be."""
    return _CONTROL.sub(lambda tag: _CLAIM.sub("", tag[0]), markup)


def inert_html(figure: Figure) -> str:
    return inert(figure_html(figure))


def page(
    figures: list[Figure], steps: list[int], title: str, settings: Mapping[str, object], start: int
) -> str:
    """`figures` show these `steps` of a run. `settings` are the timeline's: marks and seconds."""
    frames = [(escape(figure.summary), inert_html(figure)) for figure in figures]
    templates = [
        f'<template><section data-heading="Step {k}" aria-label="{summary}">{html}</section>'
        "</template>"
        for k, (summary, html) in zip(steps, frames, strict=True)
    ]
    player = json.dumps({"index": start, "numbers": steps, **settings})
    dark = f"@media screen and (prefers-color-scheme:dark){{.lpviz{{{palette(dark=True)}}}}}"
    script = player_script() + asset("drawing/page.js")
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            '<meta name="color-scheme" content="light dark">',
            f"<title>{escape(title)}</title>",
            f"<style>{stylesheet()}{asset('drawing/timeline.css')}{_STYLE}{dark}</style></head>",
            f'<body class="lpviz"><main data-player="{escape(player)}">',
            '<div class="lpviz-stage" role="figure" aria-label="{}">{}</div>'.format(
                *frames[start]
            ),
            "</main>",
            *templates * (len(frames) > 1),
            f"<script>{script}</script></body></html>\n",
        ]
    )
