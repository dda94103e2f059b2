"""What each role looks like. Hues are safe for colour-blind readers and never the only signal."""

from dataclasses import dataclass

# Each colour in the light and in the dark theme. All but paper and grid can carry text.
COLOURS = {
    "paper": ("#ffffff", "#111111"),
    "grid": ("#edeff2", "#24272b"),
    "ink": ("#1f2328", "#e8eaed"),
    "slate": ("#44505c", "#b9c2cc"),
    "grey": ("#5f666e", "#9aa1a9"),
    "blue": ("#0663ab", "#62b8f5"),
    "orange": ("#ad4a00", "#ffa14f"),
    "green": ("#00734f", "#3dd3a0"),
    "rose": ("#b81d66", "#ff8fbd"),
    "olive": ("#706400", "#d6c84a"),
    "teal": ("#006f80", "#59d6e3"),
    "red": ("#c0261c", "#ff8378"),
    "purple": ("#8535a3", "#d6a0f2"),
}
# For rows and their like. Purple is kept for the objective, and red for what has gone wrong.
LINK_COLOURS = ("blue", "orange", "green", "rose", "olive", "teal")
FONT_SIZE = 12.5
SMALL_FONT_SIZE = 11.0
MATHS_SCALE = 1.2  # Computer Modern is small for its size
FADED = 0.12  # what is left of a fill at the pale end of its gradient
GLOW = 0.16  # the opacity of the disc behind a point that glows


@dataclass(frozen=True)
class Style:
    """Any shape can take any role: `fill` is the opacity of areas, `marker` is for points.

    `glow` is the radius of a pale disc behind a point. A line that `is_trim` lies along another,
    which takes the pointer and keeps labels off.
    """

    colour: str
    width: float = 1.5
    dash: tuple[float, ...] = ()
    fill: float = 0.14
    marker: str = "circle"  # or ring, square, diamond, triangle, star, cross
    radius: float = 4.5
    opacity: float = 1.0
    glow: float = 0
    is_trim: bool = False


DASHED, DOTTED, DASH_DOT = (6, 4), (1.5, 3.5), (8, 3, 1.5, 3)

STYLES = {
    # Regions
    "feasible": Style("purple", 0, fill=0.26),
    "feasible-line": Style("purple", 9, radius=9, opacity=0.35),
    "onward": Style("purple", 1.5, DOTTED),
    "constraint": Style("slate", 1, opacity=0.7),
    "boundary": Style("slate", 2.6, is_trim=True),
    "forbidden": Style("slate", 7, opacity=0.11, is_trim=True),
    "redundant": Style("slate", 0.8, opacity=0.3),
    "bound": Style("grey", 1, opacity=0.75),
    "side": Style("slate", 1.1),
    "clash": Style("red", 2.2, marker="cross"),
    "clash-side": Style("red", 0, fill=0.08),
    "vertex": Style("ink", radius=3),
    "handle": Style("slate", 2.2, marker="ring", radius=5.5),
    "turn-handle": Style("slate", 1.5, marker="diamond", radius=5),
    # Objectives
    "objective": Style("purple", 2.4),
    "objective-handle": Style("purple", 2.2, marker="ring", radius=5.5),
    "level": Style("purple", 1.6, DASHED),
    "contour": Style("purple", 0.9, fill=0, opacity=0.45),
    "optimum": Style("purple", 2, marker="star", radius=9.5, glow=13),
    "optimum-edge": Style("purple", 5.5),
    "ray": Style("purple", 2.8),
    # Walks and pivots
    "path": Style("ink", 3, radius=3.5),
    "path-outside": Style("ink", 2, DASHED),
    "path-ahead": Style("ink", 5, (4, 4), opacity=0.28),
    "current": Style("ink", 2.4, radius=6, glow=12),
    "outside": Style("red", 2.2, DASHED, marker="cross", radius=6),
    "entering": Style("slate", 2.4, DASH_DOT, marker="triangle", radius=6),
    "leaving": Style("slate", 2.8, marker="square"),
    "candidate": Style("teal", 2, DASHED, marker="ring", radius=7.5),
    # Solids
    "face": Style("slate", 0, fill=0.3),
    "edge": Style("slate", 1.5),
    "back-face": Style("slate", 0, fill=0.04),
    "hidden": Style("grey", 1.1, (4, 4), marker="ring", radius=3),
    # Integer points, cuts and cones
    "lattice": Style("grey", radius=1.4, opacity=0.6),
    "integer": Style("slate", 3, radius=3),
    "hull": Style("teal", 1.8, fill=0.15, marker="square", radius=3.5),
    "cut": Style("rose", 2.4),
    "removed": Style("rose", 0, fill=0.3, marker="cross"),
    "cone": Style("teal", 2, fill=0.2),
    "dual-cone": Style("olive", 2, DASHED, fill=0.2),
    "ellipsoid": Style("ink", 2, fill=0),
    "kept": Style("teal", 0, fill=0.18),
    "cone-area": Style("teal", 0, fill=0.24),
    "dual-cone-area": Style("olive", 0, fill=0.24),
    "normal": Style("slate", 2, marker="square", radius=4),
    "tight": Style("ink", 2.2),
    "separator": Style("red", 2.2, DASH_DOT),
    "kept-side": Style("slate", 0, fill=0.08),
    "terrace": Style("purple", 0.8, fill=0.05, opacity=0.55),
    "trail": Style("ink", 1.1, radius=1.9, opacity=0.85),
    "kink": Style("slate", 1.2, (5, 3), radius=3, opacity=0.8),
    "shadow": Style("teal", 1.6, fill=0.25),
    "shadow-line": Style("olive", 6, radius=7, opacity=0.8),
    # Trees and graphs
    "node": Style("slate", 1.4, fill=0.06),
    "link": Style("grey", 1.3),
    "pipe": Style("slate", 9, opacity=0.16, is_trim=True),
    "chosen": Style("blue", 4, fill=0.3, radius=6),
    "selected": Style("ink", 2.5, fill=0, marker="ring", radius=9),
    "good": Style("green", 2.2, fill=0.22, marker="diamond", radius=6),
    "bad": Style("red", 2, DASHED, marker="cross"),
    # Anything else
    "bar": Style("slate", 0, fill=0.75),
    "text": Style("ink", 1.2, fill=0),
    "muted": Style("grey", 1, fill=0.1, radius=2.5),
    "guide": Style("grey", 1.1, DOTTED, fill=0, marker="ring", radius=3.5),
    "series-1": Style("blue", 2),
    "series-2": Style("orange", 2, DASHED, marker="square", radius=4),
    "series-3": Style("green", 2, DASH_DOT, marker="triangle", radius=5.5),
    "series-4": Style("purple", 2.2, DOTTED, marker="diamond", radius=5.5),
    "series-5": Style("red", 2, (12, 4), marker="cross"),
    "series-6": Style("slate", 2, (3, 2), marker="ring"),
    **{
        f"{name}-{k + 1}": Style(colour, outline, fill=fill)
        for name, outline, fill in (("fill", 1, 0.26), ("area", 0, 0.2))
        for k, colour in enumerate(["blue", "orange", "green", "purple", "red", "slate"])
    },
}


@dataclass(frozen=True)
class CellStyle:
    """With `own_tint`, the tint is the colour of the row's link, if it has one."""

    colour: str = "ink"
    tint: str = ""
    bold: bool = False
    boxed: bool = False
    own_tint: bool = False


CELL_STYLES = {
    "": CellStyle(),
    "muted": CellStyle("grey"),
    "aside": CellStyle("grey"),
    "strong": CellStyle(bold=True),
    "objective": CellStyle("purple"),
    "hint": CellStyle("grey"),
    "tool": CellStyle("grey"),
    "entering": CellStyle(tint="slate"),
    "leaving": CellStyle(tint="slate", own_tint=True),
    "pivot": CellStyle(tint="slate", bold=True, boxed=True, own_tint=True),
    "chosen": CellStyle(tint="slate", bold=True, own_tint=True),
    "good": CellStyle("green", bold=True),
    "bad": CellStyle("red", bold=True),
    "clash": CellStyle("red", bold=True),
    "negative": CellStyle("red", bold=True, boxed=True),
}
TINT = 0.11  # the opacity of a cell's background
