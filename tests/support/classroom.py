"""nbgrader and a real JupyterHub on loopback, from the environment that `make test-class` makes."""

import os
import secrets
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.support import browser
from tests.support.shared import ROOT
from tests.support.tools import require

VENV = ROOT / ".venv-class"
FIRST = "lpviz-course/00_start_here.ipynb"
# All else comes from the configuration that is shipped.
_ON_LOOPBACK = """
load_subconfig({shipped!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{0}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.JupyterHub.authenticator_class, c.DummyAuthenticator.password = "dummy", {password!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.start_timeout = 300
c.Spawner.args = [
    *c.Spawner.args,
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
]
"""


def environment():
    require((VENV / "bin" / "nbgrader").exists(), "the classroom environment")
    folders = VENV / "bin", VENV / "node_modules" / ".bin", os.environ["PATH"]
    return os.environ | {"PATH": os.pathsep.join(map(str, folders))}


def _free_ports(count):
    with ExitStack() as stack:
        taken = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [one.getsockname()[1] for one in taken]


class Hub:
    def __init__(self, address, password, homes, process):
        self.address, self.password, self.homes, self.process = address, password, homes, process

    def log_in(self, chromium, name):
        """A student's own browser, on the page where the hub puts them."""
        browser.write_settings(self.homes / name / ".jupyter/lab/user-settings", dark=False)
        context = chromium.new_context(viewport={"width": 1366, "height": 768})
        context.set_default_timeout(300_000)
        page = context.new_page()
        page.goto(f"{self.address}hub/login")
        page.fill("[name=username]", name)
        page.fill("[name=password]", self.password)
        page.press("[name=password]", "Enter")
        page.wait_for_url(f"**/user/{name}/lab/**")
        lab = browser.Lab(page, f"{self.address}user/{name}/", "", self.homes / name)
        lab.await_notebook(FIRST)
        return lab


@contextmanager
def hub(scratch):
    scratch, ports, password = Path(scratch), _free_ports(3), secrets.token_hex(16)
    shipped, homes = str(ROOT / "classroom/hub/jupyterhub_config.py"), scratch / "homes"
    config = _ON_LOOPBACK.format(
        *ports, shipped=shipped, password=password, homes=str(homes / "{username}")
    )
    (scratch / "jupyterhub_config.py").write_text(config)
    with (scratch / "hub.log").open("w") as log:
        options = {"env": environment(), "cwd": scratch, "stdout": log, "stderr": log}
        process = subprocess.Popen([VENV / "bin" / "jupyterhub"], **options)
    try:
        for _ in range(1200):
            output = (scratch / "hub.log").read_text()
            assert process.poll() is None, output
            if "JupyterHub is now running" in output:
                break
            time.sleep(0.1)
        yield Hub(f"http://127.0.0.1:{ports[0]}/", password, homes, process)
    finally:
        process.terminate()  # It stops the students' servers and its proxy.
        process.wait(120)
