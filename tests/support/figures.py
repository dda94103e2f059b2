"""Working a live figure as a reader does, and judging what it shows."""

from fractions import Fraction
from html.parser import HTMLParser
from itertools import combinations, count
from unittest.mock import patch

import ipywidgets as w

from lpviz.drawing.labels import overlap
from lpviz.drawing.layout import lay_out
from lpviz.drawing.typography import pretty
from lpviz.figures.controls import Slider
from lpviz.figures.twin import twin
from lpviz.widgets import frames
from lpviz.widgets.frames import STEPS

_GESTURES = count()
_STEP_BUTTONS = {"first": -(10**9), "back": -1, "next": 1, "last": 10**9}
_TOOLS = {"+": "zoom in", "−": "zoom out"} | {
    name: name for name in ("zoom in", "zoom out", "fit", "undo", "reset")
}


class _PageControl:
    """Stands in for the timeline or for a button that lives in the page."""

    def __init__(self, explorer, name):
        self._explorer, self._name = explorer, name

    @property
    def disabled(self):
        return (
            self._name in _TOOLS and _TOOLS[self._name] not in self._explorer.canvas.frame["tools"]
        )

    @property
    def max(self):
        return self._explorer.canvas.frame["steps"]["count"] - 1

    @property
    def value(self):
        return self._explorer.canvas.frame["steps"]["index"]

    @value.setter
    def value(self, step):
        post(self._explorer, type="move", name=STEPS, notch=min(max(step, 0), self.max))

    def click(self):
        if self._name in _TOOLS:
            post(self._explorer, type="tool", name=_TOOLS[self._name])
        else:
            self.value += _STEP_BUTTONS[self._name]


class _Number:
    """Stands in for an underlined number. Setting its value types it."""

    def __init__(self, explorer, name):
        self._explorer, self._name = explorer, name

    @property
    def value(self):
        return numbers(self._explorer)[self._name]

    @value.setter
    def value(self, value):
        post(self._explorer, type="typed", name=self._name, text=str(value))

    @property
    def options(self):
        return self._explorer.view.track(self._name).values

    @property
    def index(self):
        return self._explorer.view.track(self._name).index

    @index.setter
    def index(self, notch):
        slide(self._explorer, self._name, notch)


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def control(explorer, description):
    """The slider, button, menu, checkbox or number with this text, or the page's own control:
    "step", "first", "back", "next", "last", "+", "−", "fit", "undo" or "reset"."""
    for widget in descendants(explorer):
        if getattr(widget, "description", "") == description:
            return widget
    for name in numbers(explorer):
        if description in (name, pretty(name)):
            return _Number(explorer, name)
    player = explorer.view.step_player
    if description in _TOOLS or (player and description in (player.label, "step", *_STEP_BUTTONS)):
        return _PageControl(explorer, description)
    raise LookupError(f"this figure has no control {description!r}")


def _attributes(explorer, name):
    """Those of each element of the frame that has this one."""
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda _, pairs: found.append(dict(pairs))
    parser.feed(explorer.canvas.frame["html"])
    return [own for own in found if name in own]


def numbers(explorer):
    """The values of the numbers that can be dragged, by name."""
    found = _attributes(explorer, "data-number")
    return {own["data-number"]: Fraction(own["data-value"]) for own in found}


def post(explorer, **event):
    """An event as the page reports it. Returns the replies other than the frame."""
    replies = []
    # With no pause to wait for, Python would draw every frame ahead before it returned.
    with (
        patch.object(explorer.canvas, "send", lambda *reply: replies.append(reply)),
        patch.object(explorer._ahead, "resume"),
    ):
        explorer.canvas._handle_custom_msg(event, [])
    return replies


def send(explorer, **event):
    """The same, for an event that must not fail."""
    post(explorer, **event)
    assert_sound(explorer)


def drag(explorer, handle, to, scene=0):
    """Take a handle to a point given in data coordinates."""
    shares = list(explorer.figure.scenes())[scene].window.unit(to)
    send(explorer, type="drag", scene=scene, handle=handle, to=shares, by=[0, 0])


def release(explorer, handle):
    send(explorer, type="release", handle=handle)


def slide(explorer, name, *notches):
    """Take a number, or a handle that has a track, through these notches in one gesture."""
    ((reply,),) = post(explorer, type="open", lane="test", name=name, byKeys=name == "turn")
    gesture = str(next(_GESTURES))
    for notch in notches:
        notch %= reply["track"]["count"]
        send(explorer, type="move", lane="test", name=name, notch=notch, gesture=gesture)
    explorer._ahead.lanes.clear()


def type_in(explorer, name, text):
    send(explorer, type="typed", name=name, text=text)


def click(explorer, target):
    send(explorer, type="click", target=target)


def clickable(figure):
    shapes = [shape for scene in figure.scenes() for shape in scene.shapes]
    cells = [cell for table in figure.tables() for row in table.grid() for cell in row]
    return list(dict.fromkeys(item.click for item in shapes + cells if item.click))


def assert_sound(explorer):
    if explorer.error:
        raise explorer.error


def assert_tidy(scene):
    """No label lies on another or outside the frame."""
    boxes = [text.box for text in lay_out(scene).texts]
    assert not any(overlap(one, other) for one, other in combinations(boxes, 2))
    for box in boxes:
        wide, high = box.reach
        assert wide <= box.x <= scene.size[0] - wide
        assert high <= box.y <= scene.size[1] - high


def _track(explorer, name, by_keys=False):
    return frames.track_of(explorer.view, name, explorer.figure.scenes(), by_keys or name == "turn")


def _assert_the_way_is_forgotten(explorer, name):
    """On a grid, a detour changes nothing, unless the place is refused."""
    for by_keys in (False, True):
        if (track := _track(explorer, name, by_keys)) and (grid := track.grid):
            near = grid.around(grid.notch(*grid.home), 2)
            aside, direct = (frames.tried(explorer.view, name, grid[near[k]]) for k in (0, -1))
            if direct.frame != frames.drawn(explorer.view).frame:
                assert frames.tried(aside.view, name, grid[near[-1]]).frame == direct.frame, name


def _tracked(explorer, most=4):
    """The names of the numbers (a few, from first to last) and of the handles that have tracks."""
    dials = list(numbers(explorer))
    dials = dials[:: max(len(dials) // most, 1)]
    handles = {own["data-handle"]: 0 for own in _attributes(explorer, "data-handle")}
    assert all(map(explorer.view.track, dials)), "a number has no track"
    return dials + [name for name in handles if _track(explorer, name)]


def assert_draws_ahead(explorer):
    """Each track's far end, drawn ahead, is what going there shows. Returns how many it tried."""
    names = [f"#{k}" for k, c in enumerate(explorer.view.controls) if isinstance(c, Slider)]
    names += [STEPS] * bool(explorer.view.step_player) + _tracked(explorer)
    for name in names:
        _assert_the_way_is_forgotten(explorer, name)
        view, spare = explorer.view, twin(explorer.view)
        before, track = frames.frame_of(view, view.live()), _track(explorer, name)
        size = len(track.values)
        there = track.values[(0 if 2 * track.index >= size else size - 1)]
        frame = frames.tried(view, name, there).frame
        assert frames.frame_of(view, view.live()) == before, name
        # The view itself moves, not a twin, so that a callback that twins miss is found out.
        frames.move(view, name, there)
        assert frame == frames.frame_of(view, view.live()), name
        assert frames.frame_of(spare, spare.live()) == before, name
        explorer.view = spare
    explorer._controls.show(explorer.view.controls)
    return len(names)


def _settings(widget):
    if isinstance(widget, w.SelectionSlider):
        return [("index", 0), ("index", -1)]
    if isinstance(widget, w.Dropdown):
        return [("index", k) for k in range(len(widget.options))]
    return [("value", True), ("value", False)] if isinstance(widget, w.Checkbox) else []


def work_everything(explorer):
    """Steps, controls and tracks to both ends; each button, handle, click. Returns the moves."""
    moves = 0
    if explorer.view.step_player:
        step = control(explorer, "step")
        for k in dict.fromkeys([*range(min(step.max, 12)), step.max // 2, step.max]):
            step.value = k
            assert_sound(explorer)
            moves += 1
    for widget in descendants(explorer):
        for attribute, value in _settings(widget):
            setattr(
                widget, attribute, value % len(widget.options) if attribute == "index" else value
            )
            assert_sound(explorer)
            moves += 1
        if isinstance(widget, w.Button) and not widget.disabled:
            widget.click()
            assert_sound(explorer)
    for tool in ("zoom out", "zoom in", "fit", "undo", "reset"):
        send(explorer, type="tool", name=tool)
    for name in _tracked(explorer):
        slide(explorer, name, 0, -1)
        send(explorer, type="tool", name="undo")
        moves += 1
    for k, scene in enumerate(explorer.figure.scenes()):
        assert_tidy(scene)
        for handle in dict.fromkeys([scene.handle, *(shape.handle for shape in scene.shapes)]):
            for to in ([0, 0], [1, 1], [0, 1], [0.5, 0.5]):
                send(explorer, type="drag", scene=k, handle=handle, to=to, by=[0.1, -0.1])
            release(explorer, handle)
            send(explorer, type="keys", scene=k, handle=handle, by=[1, 0])
            moves += bool(handle)
    control(explorer, "reset").click()
    for k in range(20):
        if targets := clickable(explorer.figure):
            click(explorer, targets[3 * k % len(targets)])
            moves += 1
    return moves
