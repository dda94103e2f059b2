"""The theme as CSS, for the light and the dark theme of each notebook front end."""

from base64 import b64encode
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

from lpviz.drawing.theme import CELL_STYLES, COLOURS, GLOW, MATHS_SCALE, STYLES, TINT

_DARK_PAGES = ('body[data-jp-theme-light="false"]', 'html[theme="dark"]', "body.vscode-dark")
FONTS = "drawing/fonts"  # where a site puts them in its copy of lpviz, which has no matplotlib
# These fonts keep other signs at the codes that are not listed.
_MATHS_FONTS = {"normal": ("cmr10", "U+28-29,U+2E-39"), "italic": ("cmmi10", "U+41-5A,U+61-7A")}


def asset(path: str) -> str:
    """A stylesheet or script of the package."""
    return files("lpviz").joinpath(path).read_text(encoding="utf-8")


def palette(dark: bool) -> str:
    return "".join(f"--lpviz-{name}:{shades[dark]};" for name, shades in COLOURS.items())


def font_files() -> dict[str, Path]:
    """matplotlib's Computer Modern, which the prose around a figure also has, by style.

    Some distributions move them, and then a system serif will do.
    """
    spec = find_spec("matplotlib")
    folder = Path(__file__).parents[1] / FONTS
    if spec and spec.origin:
        folder = Path(spec.origin).parent / "mpl-data/fonts/ttf"
    paths = {style: folder / f"{name}.ttf" for style, (name, _) in _MATHS_FONTS.items()}
    return {style: path for style, path in paths.items() if path.is_file()}


def _maths_fonts() -> Iterator[str]:
    for style, path in font_files().items():
        data, codes = b64encode(path.read_bytes()).decode(), _MATHS_FONTS[style][1]
        yield (
            f"@font-face{{font-family:lpviz-maths;font-style:{style};unicode-range:{codes};"
            f"size-adjust:{MATHS_SCALE:.0%};ascent-override:70%;descent-override:20%;"
            f"line-gap-override:0%;src:url(data:font/ttf;base64,{data})}}"
        )


@cache
def stylesheet(with_fonts: bool = True) -> str:
    rules = [
        *(_maths_fonts() if with_fonts else ()),
        f".lpviz{{{palette(dark=False)}--lpviz-glow:{GLOW};--lpviz-tint:{TINT:.0%}}}",
        f"{','.join(page + ' .lpviz' for page in _DARK_PAGES)}{{{palette(dark=True)}}}",
        *(f".lpviz .lpviz-k-{name}{{color:var(--lpviz-{name})}}" for name in COLOURS),
        *(f".lpviz-own-{name}{{--lpviz-own:var(--lpviz-{name})}}" for name in COLOURS),
    ]
    # Not `opacity` itself, for which the browser paints each shape on a layer of its own.
    for role, style in STYLES.items():
        rules.append(
            f".lpviz-r-{role}{{color:var(--lpviz-{style.colour});stroke:currentColor;"
            f"fill:currentColor;--lpviz-width:{style.width}px;stroke-width:{style.width};"
            f"fill-opacity:calc({style.fill * style.opacity:.3g}*var(--lpviz-shade,1));"
            f"--lpviz-area:{style.fill * style.opacity:.3g};stroke-opacity:{style.opacity};"
            f"--lpviz-fill:{style.fill:.0%};--lpviz-opacity:{style.opacity};"
            f"stroke-dasharray:{' '.join(map(str, style.dash)) or 'none'}}}"
        )
        # A ring is opaque, unless it is drawn around something.
        rules.append(f".lpviz-ring.lpviz-r-{role}{{fill-opacity:{int(style.fill > 0)}}}")
    for role, look in CELL_STYLES.items():
        hue = f"var(--lpviz-{look.tint})"
        hue = f"var(--lpviz-own,{hue})" if look.own_tint else hue
        tint = f"color-mix(in srgb,{hue} {TINT:.0%},transparent)"
        rules.append(
            f".lpviz-t-{role}{{color:var(--lpviz-{look.colour});"
            + f"background:{tint};" * bool(look.tint)
            + "font-weight:600;" * look.bold
            + "box-shadow:inset 0 0 0 1.5px currentColor;border-radius:4px;" * look.boxed
            + "}"
        )
    return "\n".join([*rules, asset("drawing/figure.css")])
