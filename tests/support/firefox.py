"""The system's Firefox, driven by WebDriver BiDi. Playwright drives only a Firefox of its own."""

import json
import os
import re
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from itertools import count

import websocket

from tests.support.tools import require

PATIENCE = 120  # seconds
KEYS = {"Enter": "\ue006", "ArrowRight": "\ue014"}
# With no proxy and no look-up of names it can reach only files and 127.0.0.1.
PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "dom.push.connection.enabled": False,
    "focusmanager.testmode": True,
    "ui.prefersReducedMotion": 0,
}


def find_firefox():
    found = map(shutil.which, ("firefox-esr", "firefox"))
    return os.environ.get("LPVIZ_FIREFOX") or next(filter(None, found), None)


class Page:
    """The few methods of Playwright's page that the tests need, under the same names."""

    def __init__(self, socket):
        self.socket, self.ids, self.errors = socket, count(1), []
        self.send("session.new", capabilities={})
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send("session.subscribe", events=["log.entryAdded"], contexts=[self.context])
        size = {"width": 1400, "height": 1000}
        self.send("browsingContext.setViewport", context=self.context, viewport=size)

    def send(self, method, **params):
        number = next(self.ids)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (answer := json.loads(self.socket.recv())).get("id") != number:
            if answer["params"].get("type") == "javascript":
                self.errors.append(answer["params"]["text"])
        assert answer["type"] == "success", answer
        return answer["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, function, arg=None):
        call = f"(async () => JSON.stringify(await ({function})({json.dumps(arg)}) ?? null))()"
        target = {"context": self.context}
        answer = self.send("script.evaluate", expression=call, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return json.loads(answer["result"]["value"])

    def wait_for_function(self, function, arg=None):
        deadline = time.monotonic() + PATIENCE
        while not self.evaluate(f"async arg => Boolean(await ({function})(arg))", arg):
            assert time.monotonic() < deadline, f"still false: {function}"
            time.sleep(0.05)

    def hover(self, selector, *then):
        middle = """selector => {
            const element = document.querySelector(selector);
            element.scrollIntoView({block: "nearest"});
            const {x, y, width, height} = element.getBoundingClientRect();
            return {x: Math.round(x + width / 2), y: Math.round(y + height / 2)};
        }"""
        self._act("pointer", {"type": "pointerMove", **self.evaluate(middle, selector)}, *then)

    def click(self, selector):
        self.hover(selector, *({"type": f"pointer{way}", "button": 0} for way in ("Down", "Up")))

    def press(self, selector, key):
        self.evaluate("selector => document.querySelector(selector).focus()", selector)
        self._act("key", *({"type": f"key{way}", "value": KEYS[key]} for way in ("Down", "Up")))

    def _act(self, device, *actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])


@contextmanager
def firefox(folder):
    """Yields a page. The browser keeps all its files in `folder`, which it makes."""
    program = require(find_firefox(), "Firefox")
    folder.mkdir()
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in PREFERENCES.items()]
    (folder / "user.js").write_text("\n".join(lines))
    command = [program, "--headless", "--no-remote", "--remote-debugging-port=0"]
    environment = os.environ | {"HOME": str(folder), "MOZ_CRASHREPORTER_DISABLE": "1"}
    with (log := folder / "firefox.log").open("w") as file:
        process = subprocess.Popen(
            [*command, "--profile", folder], env=environment, stdout=file, stderr=file
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"BiDi listening on (ws://\S+)\n", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.05)
        options = {"suppress_origin": True, "http_no_proxy": ["*"]}
        with closing(websocket.create_connection(f"{found[1]}/session", PATIENCE, **options)) as ws:
            yield Page(ws)
    finally:
        process.terminate()
        process.wait(PATIENCE)
