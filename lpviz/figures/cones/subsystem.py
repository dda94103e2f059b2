"""The deletion filter at work: which rows are still suspected, and at last the clash."""

from collections.abc import Iterator, Mapping, Sequence

from lpviz.drawing.figure import Panel
from lpviz.drawing.links import row_links, source_link
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Point, Polygon, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.engines.cones.subsystem import (
    Conflict,
    FilterStep,
    FilterTrace,
    infeasible_subsystem,
    members,
)
from lpviz.figures.layers import seen
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.view import Sliders, View
from lpviz.geometry.plane import Region, clipped
from lpviz.model.inequalities import Source, as_inequalities, source_name, source_text
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief, brief_point, dot
from lpviz.model.problem import Problem

MAX_LINES = 24
_LONGEST = 60  # characters of a row
_LINE_ROLES = {"": "constraint", "drop": "redundant", "keep": "clash"}
Fates = Mapping[Source, str]


def _fates(steps: Sequence[FilterStep]) -> Fates:
    """For each row and bound "drop" or "keep", or nothing while it is untried."""
    decided = {step.member: step.kind for step in steps}
    return {member: decided.get(member, "") for member in members(steps[0].problem)}


def _line_roles(fate: Fates, step: FilterStep) -> dict[Source, str]:
    roles = {member: _LINE_ROLES[kind] for member, kind in fate.items()}
    return roles | ({step.member: "candidate"} if step.kind == "keep" and step.member else {})


def _plane_marks(picture: RegionPicture, fate: Fates, step: FilterStep) -> Iterator[Shape]:
    """The region that opens when a needed row is left out; at the end, the sides that clash."""
    halves = [
        h for h in picture.region.halves if fate[h.source] != "drop" and h.source != step.member
    ]
    if step.kind in ("keep", "feasible"):
        yield from RegionPicture(picture.problem, Region(halves), picture.window).area()
    if step.kind == "minimal":
        for half in halves:
            allowed = clipped(picture.window.corners, half)
            yield Polygon(allowed, role="clash-side", link=source_link(half.source))
    # A row that is out of play forbids nothing.
    binding = {source_link(half.source) for half in halves}
    yield from (s for s in picture.lines() if s.role != "forbidden" or s.link in binding)


def _space_marks(picture: SpacePicture, fate: Fates, step: FilterStep) -> Iterator[Shape]:
    yield from picture.base() if step.kind == "feasible" else picture.axes()
    for row in as_inequalities(picture.problem):
        if fate[row.source] == "keep" or row.source == step.member:
            role = "leaving" if row.source == step.member else "clash"
            name, link = source_name(picture.problem, row.source), source_link(row.source)
            yield from picture.plane(row.a, row.b, role, name, link=link, key=link)


def _fate_table(problem: Problem, fate: Fates, step: FilterStep, farkas: Vector | None) -> Table:
    """A long table leaves out the dropped ones first."""
    listed = list(fate)
    if len(listed) > MAX_LINES:
        listed.sort(
            key=lambda member: (member != step.member, fate[member] != "keep", fate[member])
        )
    lines: list[Row] = []
    for member in listed[:MAX_LINES]:
        (kind, k), text = member, source_text(problem, member)
        role = "muted" * (fate[member] == "drop")
        role = "leaving" if member == step.member else role
        weight = f"× {brief(farkas[k])}" if farkas and kind == "row" and farkas[k] else ""
        name = row_label(problem, k) if kind == "row" else "bound"
        word = {"": "", "drop": "dropped", "keep": "needed"}[fate[member]]
        text = text if len(text) <= _LONGEST else "…" + text[-_LONGEST:]
        link = source_link(member)
        lines.append([Cell(name, link=link), *cells([text, word], role), Cell(weight, link=link)])
    if more := len(listed) - len(lines):
        lines.append(["", Cell(f"and {more:,} more", "muted")])
    rules = [len(lines)]
    if farkas:
        left = [dot(farkas, column) for column in zip(*problem.A, strict=True)]
        text = f"{linear(left, problem.names, write=brief)} ≤ {brief(dot(farkas, problem.b))}"
        lines += [["sum", Cell(text, "bad")]] * (any(farkas) and len(text) <= _LONGEST)
    links = row_links(
        problem, (k for kind, k in listed if kind == "row" and fate[kind, k] == "keep")
    )
    return Table(lines or [["no rows or bounds"]], align="lrl", rules=rules, links=links)


@shows(FilterTrace)
class FilterView(RunView[FilterStep]):
    usual_sliders = "b"

    def mark(self, step: FilterStep) -> str:
        if not step.member:
            return step.kind
        kind, k = step.member
        return f"{step.kind} {row_label(step.problem, k) if kind == 'row' else 'bound'}"

    def panels(self) -> list[Panel]:
        problem, step = self.problem, self.step
        fate = _fates(self.so_far)
        farkas = self.trace.result.farkas if step.kind == "minimal" else None
        table = _fate_table(problem, fate, step, farkas)
        witnesses = (other.witness for other in self.steps if other.witness)
        roles = _line_roles(fate, step) if problem.n == 2 else {}
        labels = {member: "" for member in fate if fate[member] == "drop"}
        if not (picture := self.picture(witnesses, draggable=True, roles=roles, labels=labels)):
            return [table]
        if isinstance(picture, RegionPicture):
            shapes = [*_plane_marks(picture, fate, step)]
        else:
            shapes = [*_space_marks(picture, fate, step)]
        if found := step.witness:
            at, label = seen(picture, found), brief_point(found)
            shapes.append(Point(at, role="current", label=label, key="current"))
        dropped = set(map(source_link, labels))
        grips = (ring for ring in picture.grips() if ring.link not in dropped)
        return [picture.scene(shapes, grips), table]


@shows(Conflict)
def _conflict(result: Conflict, sliders: Sliders) -> View:
    view = FilterView(infeasible_subsystem(result.problem), sliders)
    view.player.wanted = view.max_steps
    return view


@shows(FilterStep)
def _one_step(step: FilterStep, sliders: Sliders) -> View:
    view = FilterView(infeasible_subsystem(step.problem), sliders)
    view.player.wanted = view.steps.index(step)
    return view
