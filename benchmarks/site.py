"""From a link to a live figure with nothing installed, beside a JupyterLite with nothing in it."""

import gzip
import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from urllib.parse import unquote, urlsplit

from playwright.sync_api import Browser

from benchmarks import sliders, stopwatch
from benchmarks.finding import Finding
from lpviz.site.live import build, link, lite, package, pins, runtime
from tests.support import browser, live
from tests.support.hosting import Site, hosted
from tests.support.lectures import PATHS

ROUNDS = 3
LECTURE = next(path for path in PATHS if path.name.startswith("01"))
SLIDER = "import ipywidgets\nipywidgets.IntSlider()"
FIGURE = ".lpviz-canvas .lpviz-scene"
# What JupyterLite's kernel loads, and ours does without.
USUAL = {"jedi": "0.19.2", "parso": "0.8.8"}
RUN_AT_ONCE = f"""async () => {{
    while (!window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel) {{
        await new Promise(resolve => setTimeout(resolve, 20));
    }}
    await {live.PANEL}.sessionContext.ready;
    void window.jupyterapp.commands.execute("notebook:run-all-cells");
}}"""


def _build_empty(scratch: Path, out: Path) -> None:
    """The same app, with Pyodide and the wheels as they are published, and no lpviz."""
    (scratch / "files").mkdir(parents=True)
    browser.write_notebook(scratch / "files/slider.ipynb", SLIDER)
    kernel = {"pyodideUrl": "./python/pyodide.mjs", "disablePyPIFallback": True}
    shutil.move(lite.assemble(scratch, {"litePluginSettings": {lite.KERNEL: kernel}}), out)
    folder = shutil.copytree(runtime.downloads(), out / "python")
    runtime.download(USUAL, folder)
    versions = pins.AT_START | USUAL
    lock = {n: package.lock_entry(n, v, runtime.wheel(folder, n)) for n, v in versions.items()}
    others = {"anywidget", "psygnal", "ipywidgets", "ipython", "micropip", "comm", *USUAL}
    lock["ipython"]["depends"] = sorted(versions.keys() - others)
    lock["jedi"]["depends"], lock["ipywidgets"]["imports"] = ["parso"], ["ipywidgets"]
    package.write_lock(folder, lock)


def _megabytes(site: Site, urls: list[str]) -> float:
    paths = {urlsplit(url.removeprefix(site.url)).path for url in urls if url.startswith(site.url)}
    files = filter(Path.is_file, (site.folder / unquote(path) for path in paths))
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) / 1e6


def _first_visit(
    chromium: Browser, site: Site, address: str, sign: str, script: str = ""
) -> tuple[float, float]:
    """The seconds until `sign` shows, and the megabytes asked for until then."""
    reader = live.Reader(chromium)
    start = time.perf_counter()
    reader.page.goto(site.url + address, wait_until="commit")
    if script:
        reader.page.evaluate(script)
    reader.page.wait_for_function("sign => document.querySelector(sign)", arg=sign, polling=50)
    seconds, asked = time.perf_counter() - start, list(reader.asked)
    reader.context.close()
    return seconds, _megabytes(site, asked)


def _starts(chromium: Browser, site: Site) -> Iterator[Finding]:
    visits = {
        "empty": (f"empty/{link('slider.ipynb')}", ".noUi-handle", RUN_AT_ONCE),
        "lecture": (link(LECTURE.name), FIGURE),
        "slider": (link("slider.ipynb"), ".noUi-handle"),
        "picture": ("playground/index.html", FIGURE),
        "playground": ("playground/index.html#problem=max+x;x<=1", ".lpviz-panels"),
    }
    rounds = [
        {name: _first_visit(chromium, site, *visit) for name, visit in visits.items()}
        for _ in range(ROUNDS)
    ]
    seconds, size = ({n: median(each[n][k] for each in rounds) for n in visits} for k in (0, 1))
    both = {name: f"{seconds[name]:.1f} s, {size[name]:.1f} MB" for name in visits}
    ours, ratio = seconds["lecture"], seconds["lecture"] / seconds["empty"]
    yield Finding("an empty JupyterLite's first slider", both["empty"])
    measured = f"{ours:.1f} s, {ratio:.2f} times that"
    yield Finding("lecture 01's first live figure", measured, "1.3 times", ratio <= 1.3)
    measured = f"{size['lecture']:.1f} MB"
    yield Finding("fetched before it, gzipped", measured, "25 MB", size["lecture"] <= 25)
    measured = f"{both['slider']}; the lecture takes {ours / seconds['slider']:.2f} times that"
    yield Finding("that slider alone, on this site", measured)
    yield Finding("the playground's opening picture", both["picture"])
    yield Finding("the playground's picture of a link", both["playground"])


def _sliders(lab: browser.Lab, site: Site) -> Iterator[Finding]:
    """JupyterLite has no matplotlib, so the peer runs on CPython, in the same browser."""
    lab.show("peer.ipynb", sliders.INTERACT)
    reader = live.Reader(lab.page.context.browser)
    for name, notebook in (("on a short page", "region.ipynb"), ("in lecture 01", LECTURE.name)):
        reader.open(site.url, notebook)
        handle = reader.page.locator(".lpviz .noUi-handle:visible").first
        reader.page.wait_for_timeout(2000)  # for the page to lay out the last cells
        ours, peers = [], []
        for _ in range(ROUNDS):
            peers.append(sliders._peer(lab))
            ours.append(median(stopwatch.by_keys(handle, 8)))
        target = sliders.TARGETS["slider"]
        yield sliders._against(f"a slider {name}", median(ours), median(peers), target)


def run() -> Iterator[Finding]:
    with tempfile.TemporaryDirectory() as name:
        (folder := (scratch := Path(name)) / "notebooks").mkdir()
        shutil.copy(LECTURE, folder)
        browser.write_notebook(folder / "slider.ipynb", SLIDER)
        browser.write_notebook(folder / "region.ipynb", sliders.REGION)
        build(folder, scratch / "site")
        _build_empty(scratch / "empty", scratch / "site/empty/live")
        with hosted(scratch / "site") as site:
            with live.chromium() as chromium:
                yield from _starts(chromium, site)
            with browser.lab(scratch / "lab") as lab:
                yield from _sliders(lab, site)
