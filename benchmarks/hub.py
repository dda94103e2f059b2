"""What a student costs a JupyterHub, with ten of them moving sliders at once."""

import tempfile
import time
from collections.abc import Iterator
from statistics import median, quantiles

import psutil
from playwright.sync_api import sync_playwright

from benchmarks.finding import Finding
from tests.support import browser, classroom
from tests.support.lectures import PATHS

STUDENTS, SECONDS = 10, 30
LECTURE = f"lpviz-course/{PATHS[4].name}"
# Five moves a second, to one end of the slider and back. Each is timed to its picture, if it
# has one of its own.
_SLIDE = """(handle, seconds) => {
    const status = handle.closest(".lpviz").querySelector(".lpviz-status"), times = [];
    let since = null, key = "ArrowRight";
    new MutationObserver(() => {
        if (since !== null) times.push(performance.now() - since);
        since = null;
    }).observe(status, {childList: true});
    handle.scrollIntoView({block: "center"});
    handle.focus();
    const timer = setInterval(() => {
        const read = name => Number(handle.getAttribute("aria-value" + name));
        if (read("now") >= read("max")) key = "ArrowLeft";
        if (read("now") <= read("min")) key = "ArrowRight";
        since = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true, cancelable: true}));
    }, 200);
    const end = done => () => (clearInterval(timer), done(times));
    window.slid = new Promise(done => setTimeout(end(done), 1000 * seconds));
}"""


def _cpu(processes: list[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def _megabytes(processes: list[psutil.Process]) -> float:
    """Pages that they share are counted once."""
    return sum(process.memory_full_info().pss for process in processes) / 10**6


def _slide(labs: list[browser.Lab], seconds: int) -> list[float]:
    for lab in labs:
        handle = browser.controls(lab.page.locator(".lpviz").first)["slider"]
        handle.evaluate(_SLIDE, seconds)
    return [one for lab in labs for one in lab.page.evaluate("() => window.slid")]


def run() -> Iterator[Finding]:
    with (
        tempfile.TemporaryDirectory() as scratch,
        classroom.hub(scratch) as hub,
        sync_playwright() as playwright,
    ):
        chromium = playwright.chromium.launch(
            executable_path=browser.find_chromium(), args=browser.QUIET
        )
        root = psutil.Process(hub.process.pid)
        own = [root, *root.children(recursive=True)]

        def students() -> list[psutil.Process]:
            return [process for process in root.children(recursive=True) if process not in own]

        labs = [hub.log_in(chromium, f"student{k}") for k in range(STUDENTS)]
        for lab in labs:
            lab.switch_to(LECTURE)
            lab.run_all()
        opening, processes = _cpu(students()) / STUDENTS, students()
        alone = median(_slide(labs[:1], 8))
        start, before, own_before = time.perf_counter(), _cpu(processes), _cpu(own)
        times = _slide(labs, SECONDS)
        took = time.perf_counter() - start
        cores, shared = (_cpu(processes) - before) / took, (_cpu(own) - own_before) / took
        start, before = time.perf_counter(), _cpu(processes)
        time.sleep(10)
        idle = (_cpu(processes) - before) / (time.perf_counter() - start)
        kernels = [process for process in processes if "ipykernel" in " ".join(process.cmdline())]
        memory = f"{_megabytes(processes) / STUDENTS:.0f} MB"
        yield Finding(
            "A student's memory", f"{memory}, {_megabytes(kernels) / STUDENTS:.0f} in the kernel"
        )
        yield Finding("CPU to start a server and run a lecture", f"{opening:.1f} s")
        yield Finding(
            "A student's cores, sliding and reading",
            f"{cores / STUDENTS:.3f} and {idle / STUDENTS:.4f}",
        )
        yield Finding("The hub and its proxy", f"{_megabytes(own):.0f} MB, {shared:.3f} cores")
        together = f"{median(times):.1f} ms, {median(times) / alone:.1f} times one student's"
        slow = f"9 in 10 within {quantiles(times, n=10)[-1]:.0f} ms"
        yield Finding(f"A move, with {STUDENTS} sliding", f"{together}; {slow}; {len(times)} moves")
        chromium.close()
