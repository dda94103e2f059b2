"""Real JupyterLab on loopback, driven in Chromium. The tests and the benchmarks share this."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import jupyterlab
import nbformat
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
BROWSERS = ("chromium", "google-chrome", "chromium-browser")


def find_chromium():
    return os.environ.get("LPVIZ_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


def write_notebook(path, *sources):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


def write_settings(folder, dark):
    settings = {
        "apputils-extension/themes": {"theme": "JupyterLab Dark" if dark else "JupyterLab Light"},
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        "docmanager-extension/plugin": {"autosave": False},
    }
    if tuple(map(int, jupyterlab.__version__.split(".")[:2])) < (4, 7):
        # By default these may take the cells that are out of sight off the page.
        settings["notebook-extension/tracker"] = {"windowingMode": "none"}
    for name, values in settings.items():
        path = folder / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))


@contextmanager
def server(scratch, dark=False, python=sys.executable):
    """Start `lpviz lab` on `scratch`/course and yield its address and token."""
    scratch, token = Path(scratch), secrets.token_hex(16)
    write_settings(scratch / "settings", dark)
    folders = {
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
    }
    environment = os.environ | {key: str(scratch / name) for key, name in folders.items()}
    command = [python, "-m", "lpviz", "lab", str(scratch / "course"), "--no-browser"]
    command += ["--ip", "127.0.0.1", "--port", str(20000 + secrets.randbelow(10000))]
    command += [f"--IdentityProvider.token={token}", "--LabApp.expose_app_in_browser=True"]
    command += ["--LabApp.extension_manager=readonly"]
    command += ["--JupyterNotebookApp.expose_app_in_browser=True"]
    with (scratch / "server.log").open("w") as log:
        process = subprocess.Popen(command, env=environment, cwd=scratch, stdout=log, stderr=log)
    try:
        for _ in range(1200):
            output = (scratch / "server.log").read_text()
            assert process.poll() is None, output
            if address := re.search(r"is running at:.*?(http://127\.0\.0\.1:\d+/)", output, re.S):
                break
            time.sleep(0.1)
        time.sleep(0.3)
        yield address[1], token
    finally:
        process.terminate()
        process.wait(60)


class Lab:
    """One browser page on a running server."""

    def __init__(self, page, address, token, folder):
        self.page, self.address, self.token, self.folder = page, address, token, folder

    def open(self, name, app="lab/tree"):
        """With app="notebooks", in Notebook 7."""
        self.page.goto(f"{self.address}{app}/{name}?token={self.token}&reset")
        self.await_notebook(name)

    def await_notebook(self, name):
        self.page.wait_for_function(
            """name => {
                const panel = window.jupyterapp?.shell.currentWidget;
                return panel?.context?.path === name && panel.context.isReady
                    && panel.sessionContext.session?.kernel?.connectionStatus === "connected";
            }""",
            arg=name,
        )

    def switch_to(self, name):
        """Close the notebook, stop its kernel and open another, without loading the page again."""
        if not self.page.evaluate("() => Boolean(window.jupyterapp)"):
            self.open(name)
            return
        self.page.evaluate(
            """async name => {
                const app = window.jupyterapp, old = app.shell.currentWidget;
                await old.sessionContext?.shutdown();
                old.dispose();
                const panel = await app.commands.execute("docmanager:open", {path: name});
                await panel.context.ready;
                await panel.sessionContext.ready;
                await panel.sessionContext.session.kernel.info;
            }""",
            name,
        )

    def run_all(self):
        """Returns the live figures, once they are all drawn."""
        self.page.evaluate("() => window.jupyterapp.commands.execute('notebook:run-all-cells')")
        errors = self.page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')
        assert not errors.count(), errors.all_inner_texts()
        self.page.wait_for_function(
            """() => {
                const cells = window.jupyterapp.shell.currentWidget.content.model.toJSON().cells;
                const outputs = cells.flatMap(cell => cell.outputs ?? []);
                const view = "application/vnd.jupyter.widget-view+json";
                const hasStill = k => outputs[k - 1]?.data?.["image/png"];
                const wanted = outputs.filter(({data}, k) => data?.[view] && hasStill(k));
                return document.querySelectorAll(".lpviz .lpviz-panels").length >= wanted.length;
            }"""
        )
        self._await_the_scroll_to_the_end()
        return self.page.locator(".lpviz:has(.lpviz-canvas)")  # not the stills in feedback

    def _await_the_scroll_to_the_end(self):
        """Jupyter draws cells when it is idle, and scrolls only then, perhaps during a drag."""
        notebook = "window.jupyterapp.shell.currentWidget.content"
        self.page.wait_for_function(f"() => {notebook}.widgets.at(-1).node.isConnected")
        self.page.evaluate(
            f"""async () => {{
                await {notebook}.scrollToItem({notebook}.widgets.length - 1, "smart", 0);
                await new Promise(requestAnimationFrame);
                await new Promise(requestAnimationFrame);
            }}"""
        )

    def show(self, name, *cells):
        """Run a new notebook of these cells, and return its figures."""
        write_notebook(self.folder / name, *cells)
        self.switch_to(name)
        return self.run_all()

    def drag(self, handle, dx, dy, steps=6):
        x, y = centre(handle)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=steps)
        self.page.mouse.up()

    def swipe(self, x, y, dx, dy, steps=6):
        """With a finger; a tap if it goes nowhere."""
        session = self.page.context.new_cdp_session(self.page)
        path = [{"x": x + dx * k / steps, "y": y + dy * k / steps} for k in range(steps + 1)]
        moves = [("touchMove", [point]) for point in path[1:] if dx or dy]
        # A finger that rests before it lifts does not fling the page.
        for kind, points in [("touchStart", path[:1]), *moves, *moves[-1:], ("touchEnd", [])]:
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        session.detach()

    @contextmanager
    def distant(self, milliseconds=None):
        """Each message to the kernel takes this much longer, or else waits until the end."""
        self.page.evaluate(_DELAY, milliseconds)
        try:
            yield
        finally:
            self.page.evaluate("() => window.endDelay()")


_DELAY = """milliseconds => {
    const send = WebSocket.prototype.send, held = [];
    WebSocket.prototype.send = function (data) {
        held.push(() => send.call(this, data));
        if (milliseconds !== null) setTimeout(() => held.shift()?.(), milliseconds);
    };
    window.endDelay = () => {
        WebSocket.prototype.send = send;
        held.splice(0).forEach(go => go());
    };
}"""


def centre(element):
    """Where it is in the window, once it is in sight."""
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@contextmanager
def lab(scratch, dark=False, width=1366, height=768, python=sys.executable):
    with server(scratch, dark, python) as (address, token), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        context = browser.new_context(viewport={"width": width, "height": height})
        context.set_default_timeout(120_000)
        page = context.new_page()
        try:
            yield Lab(page, address, token, Path(scratch) / "course")
        finally:
            browser.close()


# Uses one control and resolves once the picture is decoded and laid out.
# Every frame of ours rewrites the status line.
_NUDGE = """async (target, key) => {
    const root = target.closest(".lpviz, .widget-vbox");
    const stage = root.querySelector(".lpviz-status") ?? root;
    const other = {ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft"};
    if (target.matches("[role=slider]")) {
        const read = name => Number(target.getAttribute("aria-value" + name));
        const [now, low, high] = ["now", "min", "max"].map(read);
        key = now >= high ? "ArrowLeft" : now <= low ? "ArrowRight" : key;
    }
    let start, timers;
    function use(key) {
        start = performance.now();
        if (target.matches("button")) return target.click();
        const options = {key, bubbles: true, cancelable: true};
        target.dispatchEvent(new KeyboardEvent("keydown", options));
    }
    const answered = new Promise((resolve, reject) => {
        const isPicture = node => stage !== root || node.matches?.("img, .picture, :has(img)");
        const watch = new MutationObserver(changes => {
            if (!changes.some(change => [...change.addedNodes].some(isPicture))) return;
            watch.disconnect();
            timers.forEach(clearTimeout);
            resolve();
        });
        watch.observe(stage, {childList: true, subtree: true});
        timers = [
            // A number or a handle may be at the end of its track.
            setTimeout(() => target.closest(".lpviz-stage") && use(other[key]), 3000),
            setTimeout(() => reject(new Error("no new picture: " + stage.textContent)), 30000),
        ];
    });
    use(target.matches("[data-click]:not([data-handle])") ? "Enter" : key);
    await answered;
    await root.querySelector("img")?.decode();
    root.getBoundingClientRect();
    return performance.now() - start;
}"""
_KINDS = {
    "step": ".lpviz-thumb:not([aria-valuemax='0'])",
    "slider": ".noUi-target:not([disabled]) .noUi-handle:not([aria-valuemax='0.0']):visible",
    "number": "[data-number]",
    "constraint": "[data-handle^=row-]",
    "objective": "[data-handle=objective]",
    "handle": "[data-handle=turn], g[data-handle]:not([data-handle^=row-], [data-handle^=turn-], "
    "[data-handle=objective])",
    "click": "[data-click]",
}


def controls(figure):
    """The first of each kind of control that a figure has, by kind."""
    found = {kind: figure.locator(selector).first for kind, selector in _KINDS.items()}
    found = {kind: control for kind, control in found.items() if control.count()}
    return found or {"click": figure.locator(".jupyter-button:enabled").last}


def time_to_answer(control, key="ArrowRight"):
    """Milliseconds from a key press on a control to its figure's new picture."""
    return control.evaluate(_NUDGE, key)
