"""The theme as CSS, for the light and the dark theme of each notebook front end."""

from functools import cache
from importlib.resources import files

from lpviz.drawing.theme import CELL_STYLES, COLOURS, STYLES, TINT

_DARK_PAGES = ('body[data-jp-theme-light="false"]', 'html[theme="dark"]', "body.vscode-dark")


def asset(path: str) -> str:
    """A stylesheet or script of the package."""
    return files("lpviz").joinpath(path).read_text(encoding="utf-8")


def palette(dark: bool) -> str:
    return "".join(f"--lpviz-{name}:{shades[dark]};" for name, shades in COLOURS.items())


@cache
def stylesheet() -> str:
    rules = [
        f".lpviz{{{palette(dark=False)}}}",
        f"{','.join(page + ' .lpviz' for page in _DARK_PAGES)}{{{palette(dark=True)}}}",
        *(f".lpviz-c-{name}{{fill:var(--lpviz-{name})}}" for name in COLOURS),
    ]
    # Not `opacity` itself, for which the browser paints each shape on a layer of its own.
    for role, style in STYLES.items():
        rules.append(
            f".lpviz-r-{role}{{color:var(--lpviz-{style.colour});stroke:currentColor;"
            f"fill:currentColor;stroke-width:{style.width};"
            f"fill-opacity:{style.fill * style.opacity:.3g};stroke-opacity:{style.opacity};"
            f"--lpviz-fill:{style.fill:.0%};--lpviz-opacity:{style.opacity};"
            f"stroke-dasharray:{' '.join(map(str, style.dash)) or 'none'}}}"
        )
        # A ring is opaque, unless it is drawn around something.
        rules.append(f".lpviz-ring.lpviz-r-{role}{{fill-opacity:{int(style.fill > 0)}}}")
    for role, look in CELL_STYLES.items():
        tint = f"color-mix(in srgb,var(--lpviz-{look.tint}) {TINT:.0%},transparent)"
        rules.append(
            f".lpviz-t-{role}{{color:var(--lpviz-{look.colour});"
            + f"background:{tint};" * bool(look.tint)
            + "font-weight:600;" * look.bold
            + "box-shadow:inset 0 0 0 1.5px currentColor;" * look.boxed
            + "}"
        )
    return "\n".join([*rules, asset("drawing/figure.css")])
