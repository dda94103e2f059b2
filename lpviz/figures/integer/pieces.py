"""The region of a search in two variables, split into a piece for each node."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Polygon, Shape
from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.steps import SearchStep
from lpviz.figures.integer.history import History, ancestry, node_link
from lpviz.figures.layers import patch
from lpviz.figures.squeeze import FOUND
from lpviz.geometry.plane import COMPASS, XY, HalfPlane, clipped
from lpviz.model.numbers import brief_point

_AREAS = {"open": "fill-1", "integer": "fill-1", "pruned": "muted", "mistake": "fill-1"}


def _side(variable: int, is_upper: bool, limit: Fraction) -> HalfPlane:
    half = HalfPlane.of(COMPASS[variable], limit)
    return half if is_upper else half.opposite()


def _key(node: Node) -> str:
    return f"piece {node.number}"


class Pieces:
    """As they stand after step `index`."""

    def __init__(self, picture: RegionPicture, history: History, index: int) -> None:
        self.picture, self.history, self.index = picture, history, index

    def corners(self, node: Node, with_newest_cut: bool = True) -> Sequence[XY]:
        corners: Sequence[XY] = self.picture.visible
        for j, (now, first) in enumerate(zip(node.bounds, node.root.bounds, strict=True)):
            for end, limit in enumerate(now):
                if limit is not None and limit != first[end]:
                    corners = clipped(corners, _side(j, bool(end), limit))
        for above in ancestry(node) if self.history.cuts else ():
            for k in self.history.cuts.get(above.number, ()):
                if k < self.index + with_newest_cut and (cut := self.history.steps[k].cut):
                    corners = clipped(corners, HalfPlane.of(cut.a, cut.b))
        return corners

    def areas(self, nodes: Iterable[Node]) -> Iterator[Shape]:
        """The piece of a node that has been split is seen only when it is lit."""
        for whole in self.picture.area("kept-side"):
            yield replace(whole, shade=0.4) if isinstance(whole, Polygon) else whole
        for node in nodes:
            step = self.history.closing(node, self.index)
            kind, corners = step.kind if step else "open", self.corners(node)
            link, key = node_link(node), _key(node)
            if kind == "branch":
                yield Polygon(corners, shade=0, role="kept-side", link=link, key=key)
            elif kind != "empty":
                role = _AREAS[kind] if len(corners) > 2 else "feasible-line"
                tip, click = self.history.tip(node, self.index), f"node {node.number}"
                for shape in patch(corners, role, tip, click):
                    yield replace(shape, link=link, key=key)
        yield from self._halves()

    def _halves(self) -> Iterator[Shape]:
        """The next step's children, unseen and still touching, so that they are seen to part."""
        for step in self.history.steps[self.index + 1 : self.index + 2]:
            if step.node and step.x and step.children:
                whole = self.corners(step.node)
                for child in step.children:
                    half = _side(child.variable, child.upper, step.x[child.variable])
                    yield Polygon(clipped(whole, half), shade=0, role="kept-side", key=_key(child))

    def change(self, step: SearchStep) -> Iterator[Shape]:
        """A node's outline, and the lines by which `step` split it, cut it or found it empty."""
        if not (node := step.node):
            return
        corners = lost = self.corners(node, with_newest_cut=not step.cut)
        origin = xy(step.x) if step.x else None
        lines = [
            (_side(one.variable, one.upper, one.limit), one.branch, node_link(one))
            for one in step.children or [node] * (step.kind == "empty" and node.depth > 0)
        ]
        if step.cut:
            lines.append((HalfPlane.of(step.cut.a, step.cut.b), step.cut.label, node_link(node)))
        for line, label, link in lines:
            lost = clipped(lost, line.opposite())
            if ends := self.picture.window.segment(line):
                role, key = "bad" if step.kind == "empty" else "side", f"line {link} {label}"
                yield Path(ends, role=role, label=label, link=link, key=key, origin=origin)
        if origin and lines and len(lost) > 2:
            tip = "No integer point lies strictly inside this part."
            yield Polygon(lost, shade=2, role="kept-side", tip=tip)
        if len(corners) > 2:
            yield Path([*corners, corners[0]], role="tight")

    def marks(self, step: SearchStep | None) -> Iterator[Shape]:
        """The incumbent with its level line, and the optimum of the node in question."""
        now = self.history.steps[self.index]
        best, here = now.standing.best_x, step.x if step else None
        if now.incumbent is not None:
            yield from (replace(line, link=FOUND) for line in self.picture.level(now.incumbent))
        if here and here != best:
            yield Point(xy(here), role="current", label=brief_point(here), key="current")
        if best:
            role = "optimum" if now.kind == "optimal" else "good"
            key, label = "current" if here == best else "", brief_point(best)
            yield Point(xy(best), role=role, label=label, tip="the incumbent", link=FOUND, key=key)
