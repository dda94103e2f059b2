"""A small run with each kind of change, in a window whose units are 100 pixels."""

from lpviz.drawing.figure import Figure
from lpviz.drawing.links import Dial, Link
from lpviz.drawing.shapes import Ellipse, Path, Point, Polygon, Scene
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.window import Window

WALK = [(1, 1), (3, 1), (3, 2), (2, 3)]
SQUARE = [(1, 1), (3, 1), (3, 3), (1, 3)]
CUT = [(1, 3), (2, 3), (3, 2), (3, 1), (1, 1)]  # the other way round


def figure(k):
    # The same circle, by other half-axes at each step.
    side = 0.25 * (-1) ** k
    shapes = [
        Polygon(CUT if k else SQUARE, role="feasible", key="region"),
        Ellipse((0.5, 0.5 + k / 7), (side, 0), (0, 0.25), role="ellipsoid", key="ellipse"),
        Path([(3, 0), (3, 4)], role="constraint", link="row-1", label="wood"),
        Path([WALK[0], *WALK[: k + 1]], role="path", key="trail"),
        Point(WALK[k], role="current", key="current", label=f"z = {10 * k}"),
        *[Point((2, 3.6), "A", role="node", key="child", origin=(1, 3.6))] * (k > 0),
    ]
    wood = [Cell("wood", link="row-1"), Cell("3", dial=Dial("b1", "3")), Cell("", meter=1 - k / 4)]
    table = Table([wood, [Cell("paint", link="row-2"), "5", ""]])
    scene = Scene(shapes, Window.of(0, 4, 0, 4), size=(400, 400), name="plane")
    links = (Link("row-1", "blue", ("wood",)),)
    return Figure([scene, table], f"at {WALK[k]}", f"Step {k} uses wood.", links)
