"""From a key or the pointer to the new picture, in JupyterLab, beside `interact` with matplotlib.

LPVIZ_LECTURES="01 14" limits the run to those lectures, and "short" names the short pages.
"""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median, quantiles

import nbformat
from playwright.sync_api import Locator

from benchmarks import stopwatch
from benchmarks.finding import Finding
from tests.support import browser

# How many times faster than the peer each kind of control must be.
TARGETS = {"slider": 15, "step": 12, "number": 12, "constraint": 12, "objective": 12}
ROUND_TRIP_TARGET = 5
FRAME = 1000 / 60
ROUNDS = 3  # gestures with each of a lecture's slowest controls
DISTANCE = 100  # milliseconds added to each round trip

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
REGION = """
import lpviz as lv
lp = lv.parse("max 30x + 20y; 2x + y <= b; x + y <= 10; x + 3y <= 24; x, y >= 0", b=16)
lv.explore(lp, b=(4, 24, "1/20"))
"""
FIGURES = (
    REGION,
    "lv.explore(lv.simplex(lv.examples.klee_minty(3)))",
    "lv.explore(lp, view='point')",
)
# For each: its kind, its figure, its element, and the pixels that the pointer goes in one move.
GESTURES = {
    "a slider": ("slider", 0, ".noUi-handle", (2, 0)),
    "a number": ("number", 0, '[data-number="c1"]', (7, 0)),
    "a constraint": ("constraint", 0, '[data-handle="row-2"]', (-10, 10)),
    "the objective": ("objective", 0, '[data-handle="objective"]', (5, 9)),
    "the timeline": ("step", 1, ".lpviz-thumb", (90, 0)),
    "turning a solid": ("handle", 1, '[data-handle="turn"]', (8, 0)),
    "a point": ("handle", 2, "g[data-handle]", (12, 12)),
    "a click": ("click", 0, "[data-click]", (0, 0)),
}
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
    for (let k = 0; k < 1000; k++) {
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


def _target(kind: str) -> int:
    return TARGETS.get(kind, ROUND_TRIP_TARGET)


def _peer_times(lab: browser.Lab, presses: int) -> list[float]:
    lab.page.locator(".widget-interact img").wait_for(state="attached")
    return stopwatch.by_keys(lab.page.locator(".widget-interact .noUi-handle"), presses)


def _against(name: str, ours: float, peer: float, target: int) -> Finding:
    measured = f"{ours:.1f} ms against {peer:.0f} ms, {peer / ours:.1f} times faster"
    return Finding(name, measured, f"{target} times", peer >= target * ours)


def _reset(figure: Locator) -> None:
    if (button := figure.get_by_role("button", name="reset")).is_visible():
        button.click()
        button.wait_for(state="hidden")


def _gestures(lab: browser.Lab) -> Iterator[Finding]:
    figures = lab.show("gestures.ipynb", *FIGURES, INTERACT).all()
    for name, (kind, k, selector, stride) in GESTURES.items():
        control, peer = figures[k].locator(selector).first, median(_peer_times(lab, 3))
        keys = median(stopwatch.by_keys(control, 8))
        yield _against(f"{name}, by keys", keys, peer, _target(kind))
        _reset(figures[k])
        pointer = median(stopwatch.by_pointer(control, stride, 12))
        yield _against(f"{name}, by pointer", pointer, peer, _target(kind))
        _reset(figures[k])
        if kind in TARGETS:
            with lab.distant(DISTANCE):
                times = stopwatch.by_keys(control, 8)
                _reset(figures[k])
                times += stopwatch.by_pointer(control, stride, 12)
            _reset(figures[k])
            most = quantiles(times, n=10, method="inclusive")[-1]
            measured = f"9 in 10 within {most:.1f} ms, the slowest {max(times):.1f} ms"
            yield Finding(f"{name}, {DISTANCE} ms away", measured, f"{FRAME:.1f} ms", most <= FRAME)


def _strain(lab: browser.Lab) -> Iterator[Finding]:
    figure = lab.show("strain.ipynb", EMPTY, REGION)
    floor = median(stopwatch.by_keys(lab.page.locator(".empty .noUi-handle"), 10))
    yield Finding("an empty widget's round trip, the floor", f"{floor:.0f} ms")
    usual, lasts = median(stopwatch.by_keys(figure.locator(".noUi-handle"), 10)), []
    for _ in range(3):
        _reset(figure)
        lasts.append(figure.evaluate(BURST))
    last = median(lasts)
    measured = f"{last:.0f} ms, against {usual:.0f} ms for one"
    yield Finding("last picture after 200 quick moves", measured, "3 times", last <= 3 * usual)
    before = lab.page.evaluate(KERNEL_MEMORY)
    figure.evaluate(MANY_MOVES)
    after = lab.page.evaluate(KERNEL_MEMORY)
    measured = f"{before:.0f} MB before, {after:.0f} MB after"
    yield Finding("kernel memory over 1,000 moves", measured, "within 5%", after <= 1.05 * before)


def _lecture(lab: browser.Lab, path: Path, motion: list[float]) -> Iterator[Finding]:
    """Every kind of control in every figure is tried, and the slowest of each group is timed.

    The peer goes at the end of the same page, since a long page slows every widget. `motion`
    gains the frame intervals of a moving step of each run, in those of the idle page.
    """
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(INTERACT))
    nbformat.write(notebook, path)
    lab.switch_to(path.name)
    figures = lab.run_all().all()
    idle = median(stopwatch.idle_intervals(lab))
    slowest: dict[str, tuple[float, str, Locator, Locator]] = {}
    for k, figure in enumerate(figures, 1):
        for kind, control in browser.controls(figure).items():
            if not control.count():  # a handle can vanish with the step that it belongs to
                _reset(figure)
            tried = median(stopwatch.by_keys(control, 3, pointing=0))
            group = "number" if kind in ("constraint", "objective") else kind
            if tried > slowest.get(group, (0,))[0]:
                slowest[group] = tried, f"{kind} of figure {k}", figure, control
            if kind == "step":
                motion += [interval / idle for interval in stopwatch.moving_intervals(control)]
    # A machine's speed drifts and stalls, so the peer and the controls take turns.
    peers: list[float] = []
    times: dict[str, list[float]] = {group: [] for group in sorted(slowest, reverse=True)}
    for _ in range(ROUNDS):
        peers += _peer_times(lab, 2)
        for group, ours in times.items():
            _, _, figure, control = slowest[group]
            if not control.count():
                _reset(figure)
            ours += stopwatch.by_keys(control, 2 if group == "click" else 4)
    for group, ours in times.items():
        name = f"lecture {path.name[:2]}, {slowest[group][1]}"
        yield _against(name, median(ours), median(peers), _target(group))


def run() -> Iterator[Finding]:
    chosen = os.environ.get("LPVIZ_LECTURES", "").split()
    motion: list[float] = []
    with tempfile.TemporaryDirectory() as scratch, browser.lab(scratch) as lab:
        if not chosen or "short" in chosen:
            yield from _gestures(lab)
            yield from _strain(lab)
        for path in sorted(lab.folder.glob("[0-9]*.ipynb")):
            if not chosen or path.name[:2] in chosen:
                yield from _lecture(lab, path, motion)
    if motion:
        share = sum(interval <= 1.25 for interval in motion) / len(motion)
        measured = f"{share:.1%} of {len(motion):,} within 1.25 times the idle page's interval"
        yield Finding("frames in motion", measured, "95%", share >= 0.95)
