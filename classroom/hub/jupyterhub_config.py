"""JupyterHub on one Linux server: each student logs in to their own copy of the course."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821

# Students are the server's own users, with its passwords. This lets all of them in.
c.Authenticator.allow_all = True

# The copy is made as the student, at each start. It adds what is missing and replaces nothing.
c.Spawner.environment = {"PATH": f"{Path(sys.executable).parent}:/usr/local/bin:/usr/bin:/bin"}
c.Spawner.cmd = [
    "sh",
    "-c",
    'lpviz copy "$HOME/lpviz-course" && exec jupyterhub-singleuser "$@"',
    "sh",
]
c.Spawner.default_url = "/lab/tree/lpviz-course/00_start_here.ipynb"
c.Spawner.http_timeout = 120

# Each open lecture keeps a kernel, and so its memory, until it has been idle for an hour.
c.Spawner.args = [
    "--MappingKernelManager.cull_idle_timeout=3600",
    "--MappingKernelManager.cull_connected=True",
]
