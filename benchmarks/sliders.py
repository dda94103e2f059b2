"""From a key press to the new picture, in real JupyterLab, beside `interact` with matplotlib.

LPVIZ_LECTURES="01 14" limits the run to those lectures.
"""

import os
import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import Locator

from benchmarks.finding import Finding
from tests.support import browser

PRESSES = 10
RESETS = 7
TURNS = 3

# The region of lecture 01, drawn the way most notebooks do it.
INTERACT = """
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import interact

@interact(stock=(12.0, 19.0, 0.5))
def draw(stock=16.0):
    x, corner = np.array([-1, 11]), (stock - 10, 20 - stock)
    _, ax = plt.subplots()
    ax.fill(*zip((0, 0), (stock / 2, 0), corner, (3, 7), (0, 8)), alpha=0.2)
    for name, y in {"wood": stock - 2 * x, "labour": 10 - x, "varnish": 8 - x / 3}.items():
        ax.plot(x, y, label=name)
    ax.plot(*corner, "*")
    ax.set(xlim=(-1, 11), ylim=(-1, 9), xlabel="x", ylabel="y")
    ax.legend(loc="upper right")
    plt.show()
"""
EMPTY = """
import anywidget, ipywidgets as w, traitlets

class Echo(anywidget.AnyWidget):
    _esm = '''export default { render({model, el}) {
        model.on("change:n", () => el.innerHTML = `<p class="picture">${model.get("n")}</p>`);
    } }'''
    n = traitlets.Int().tag(sync=True)

slider, echo = w.IntSlider(50), Echo()
slider.observe(lambda change: setattr(echo, "n", change.new), "value")
w.VBox([slider, echo]).add_class("empty")
"""
LONG_SLIDER = """
import lpviz as lv
lp = lv.parse("max 30x + 20y; 2x + y <= b; x + y <= 10; x + 3y <= 24; x, y >= 0", b=16)
lv.explore(lp, b=(4, 24, "1/20"))
"""
SOLID = "import lpviz as lv\nlv.explore(lv.simplex(lv.examples.T), step=-1)"
# Presses a key every 5 ms, then times the wait for the picture of the last value.
BURST = """async root => {
    const handle = root.querySelector(".noUi-handle"), line = root.querySelector(".lpviz-status");
    const drawn = new Promise((resolve, reject) => {
        const watch = new MutationObserver(() => {
            if (!line.textContent.includes("120 at (0, 6)")) return;
            watch.disconnect();
            resolve();
        });
        watch.observe(line, {childList: true});
        setTimeout(() => reject(new Error("the last picture never came")), 30000);
    });
    let start;
    for (let k = 0; k < 200; k++) {
        await new Promise(resolve => setTimeout(resolve, 5));
        start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft", bubbles: true}));
    }
    await drawn;
    root.getBoundingClientRect();
    return performance.now() - start;
}"""
# Waits for the kernel's own frame, so that no two moves merge.
MANY_MOVES = """async root => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const handle = root.querySelector(".noUi-handle");
    let answer;
    kernel.iopubMessage.connect((_, {content}) => content.data?.state?.frame && answer());
    for (let k = 0; k < 2000; k++) {
        const answered = new Promise(resolve => answer = resolve);
        const key = Math.floor(k / 250) % 2 ? "ArrowLeft" : "ArrowRight";
        handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        await answered;
    }
}"""
KERNEL_MEMORY = """async () => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const rss = "__import__('psutil').Process().memory_info().rss";
    const reply = await kernel.requestExecute({code: "", user_expressions: {rss}}).done;
    return Number(reply.content.user_expressions.rss.data["text/plain"]) / 2 ** 20;
}"""


def _median(control: Locator) -> float:
    """Over presses to the right and back."""
    times = []
    for k in range(PRESSES + 1):
        if times and not control.count():  # a move can take its own control away
            break
        control.page.wait_for_timeout(40)
        times.append(browser.time_to_answer(control, "ArrowLeft" if k // 2 % 2 else "ArrowRight"))
    return statistics.median(times[1:] or times)


def _delays(figure: Locator) -> tuple[list[float], list[float]]:
    """Those of the figure's sliders, and those of its handle or of something to click."""
    figure.scroll_into_view_if_needed()
    figure.page.wait_for_timeout(200)
    sliders: list[float] = []
    others: list[float] = []
    # Sliders go last, since a handle can vanish with the step that it belongs to.
    for control in reversed(browser.controls(figure)):
        is_slider = control.evaluate("element => element.matches('.noUi-handle')")
        (sliders if is_slider else others).append(_median(control))
    return sliders, others


def _slider_delay(figure: Locator) -> float:
    return max(_delays(figure)[0])


def _after_reset(figure: Locator, measure: Callable[[], float]) -> float:
    """The median time of something done with no frames drawn ahead."""
    times = []
    for _ in range(RESETS):
        figure.get_by_role("button", name="reset").click()
        figure.page.wait_for_timeout(500)
        times.append(measure())
    return statistics.median(times)


def _against(name: str, ours: float, peer: float) -> Finding:
    measured = f"{ours:.0f} ms against {peer:.0f} ms, {peer / ours:.1f} times faster"
    return Finding(name, measured, "4 times", peer >= 4 * ours)


def _short_page(lab: browser.Lab) -> Iterator[Finding]:
    browser.write_notebook(lab.folder / "peers.ipynb", EMPTY, LONG_SLIDER, INTERACT)
    lab.switch_to("peers.ipynb")
    figure, peer = lab.run_all(), _peer(lab)
    floor, usual = _slider_delay(lab.page.locator(".empty")), _slider_delay(figure)
    yield Finding("an empty widget's round trip, the floor", f"{floor:.0f} ms")
    yield _against("the same region as the peer's", usual, peer)
    first = _after_reset(figure, lambda: browser.time_to_answer(browser.controls(figure)[0]))
    yield _against("its first move, a round trip", first, peer)
    last = _after_reset(figure, lambda: figure.evaluate(BURST))
    measured = f"{last:.0f} ms, against {usual:.0f} ms for one"
    yield Finding("last picture after 200 quick moves", measured, "3 times", last <= 3 * usual)
    before = lab.page.evaluate(KERNEL_MEMORY)
    figure.evaluate(MANY_MOVES)
    after = lab.page.evaluate(KERNEL_MEMORY)
    measured = f"{before:.0f} MB before, {after:.0f} MB after"
    yield Finding("kernel memory over 2,000 moves", measured, "within 5%", after <= 1.05 * before)


def _peer(lab: browser.Lab) -> float:
    lab.page.locator(".widget-interact img").wait_for(state="attached")
    return _slider_delay(lab.page.locator(".widget-interact"))


def _turning(lab: browser.Lab) -> Finding:
    """A lecture's solids are judged on their sliders, so turning is held to the target here."""
    browser.write_notebook(lab.folder / "solid.ipynb", SOLID, INTERACT)
    lab.switch_to("solid.ipynb")
    figure = lab.run_all()
    turns = [(_peer(lab), max(_delays(figure)[1])) for _ in range(TURNS)]
    peer, ours = map(statistics.median, zip(*turns, strict=True))
    return _against("turning a solid with its simplex path", ours, peer)


def _lecture(lab: browser.Lab, path: Path) -> Finding:
    """The peer goes at the end of the same page, since a long page slows every widget.

    A figure's time is that of its slower slider, or with no slider that of its handle.
    """
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(INTERACT))
    nbformat.write(notebook, path)
    lab.switch_to(path.name)
    figures = lab.run_all().all()
    delays = [_delays(figure) for figure in figures]
    sliders = [max(own) for own, _ in delays if own]
    trips = [max(others) for _, others in delays if others]
    slowest = figures[max(range(len(figures)), key=lambda k: _figure_time(*delays[k]))]
    # A machine's speed drifts, so the two that are compared take turns.
    turns = [(_peer(lab), _figure_time(*_delays(slowest))) for _ in range(TURNS)]
    peer, ours = map(statistics.median, zip(*turns, strict=True))
    target = 6 if path.name.startswith("01") else 4
    measured = (
        f"sliders {_span(sliders)}, handles {_span(trips)}; slowest figure {ours:.0f} ms "
        f"against {peer:.0f} ms, {peer / ours:.1f} times faster"
    )
    return Finding(path.stem, measured, f"{target} times", peer >= target * ours)


def _figure_time(sliders: list[float], others: list[float]) -> float:
    return max(sliders or others)


def _span(delays: list[float]) -> str:
    return f"{min(delays):.0f}–{max(delays):.0f} ms" if delays else "none"


def run() -> Iterator[Finding]:
    chosen = os.environ.get("LPVIZ_LECTURES", "").split()
    with tempfile.TemporaryDirectory() as scratch, browser.lab(scratch) as lab:
        if not chosen:
            yield from _short_page(lab)
            yield _turning(lab)
        for path in sorted(lab.folder.glob("[0-9]*.ipynb")):
            if not chosen or path.name[:2] in chosen:
                yield _lecture(lab, path)
