"""Running npm, node, pip and JupyterLite, with an error that says which of them failed."""

import shutil
import subprocess
from pathlib import Path

from lpviz.model.errors import LpvizError


def node_program(name: str) -> str:
    if not (found := shutil.which(name)):
        raise LpvizError(
            f"a live site needs {name} to install Python for the browser; "
            "install Node.js 20 or later, with npm"
        )
    return found


def run(task: str, *command: str | Path, folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        last = [line[:300] for line in (done.stdout + done.stderr).strip().splitlines()[-12:]]
        raise LpvizError("\n  ".join([f"could not {task}:", *last]))
