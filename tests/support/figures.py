"""Working a live figure as a reader does, and judging what it shows."""

from itertools import combinations

import ipywidgets as w

from lpviz.drawing.html import figure_html
from lpviz.drawing.labels import overlap
from lpviz.drawing.layout import lay_out
from lpviz.figures.controls import Notched
from lpviz.widgets.ahead import frame_at


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def control(explorer, description):
    """The slider, button, menu or checkbox with this text."""
    return next(c for c in descendants(explorer) if getattr(c, "description", "") == description)


def send(explorer, **event):
    """An event as the page reports it."""
    explorer.canvas._handle_custom_msg(event, [])
    assert_sound(explorer)


def drag(explorer, handle, to, scene=0):
    """Take a handle to a point given in data coordinates."""
    shares = list(explorer.figure.scenes())[scene].window.unit(to)
    send(explorer, type="drag", scene=scene, handle=handle, to=shares, by=[0, 0])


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


def assert_draws_ahead(explorer):
    """Each slider's far end, drawn ahead, is what going there shows. Returns how many it tried."""
    view = explorer.view
    sliders = [(k, c) for k, c in enumerate(view.controls) if isinstance(c, Notched)]
    for k, slider in sliders:
        before, here = figure_html(view.figure()), slider.index
        there = 0 if 2 * here >= slider.count else slider.count - 1
        frame = frame_at(view, k, there)
        assert (figure_html(view.figure()), slider.index) == (before, here), slider.label
        slider.go_to(there)
        slider.changed()
        assert frame["html"] == figure_html(view.figure()), slider.label
        slider.go_to(here)
        slider.changed()
    return len(sliders)


def _settings(widget):
    if isinstance(widget, w.SelectionSlider):
        return [("index", 0), ("index", -1)]
    if isinstance(widget, w.Dropdown):
        return [("index", k) for k in range(len(widget.options))]
    if isinstance(widget, w.IntSlider):
        return [("value", k) for k in [*range(min(widget.max, 12)), widget.max // 2, widget.max]]
    return [("value", True), ("value", False)] if isinstance(widget, w.Checkbox) else []


def work_everything(explorer):
    """Every control to both ends, every button, handle and clickable thing. Returns the moves."""
    moves = 0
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
    control(explorer, "reset").click()
    for k, scene in enumerate(explorer.figure.scenes()):
        assert_tidy(scene)
        for handle in dict.fromkeys([scene.handle, *(shape.handle for shape in scene.shapes)]):
            for to in ([0, 0], [1, 1], [0, 1], [0.5, 0.5]):
                send(explorer, type="drag", scene=k, handle=handle, to=to, by=[0.1, -0.1])
            send(explorer, type="keys", scene=k, handle=handle, by=[1, 0])
            moves += bool(handle)
    control(explorer, "reset").click()
    for k in range(20):
        if targets := clickable(explorer.figure):
            click(explorer, targets[3 * k % len(targets)])
            moves += 1
    return moves
