"""`lpviz lab`: put the lectures in a folder and open JupyterLab there."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from lpviz.model.errors import LpvizError

DEFAULT_FOLDER = "lpviz-course"
START = "00_start_here.ipynb"


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        description="Copy the lectures into DIR, never over a file that is there, and start "
        "JupyterLab. Arguments after DIR go to JupyterLab.",
    )
    parser.add_argument("DIR", nargs="?", help=f"your own copy (default: {DEFAULT_FOLDER})")


def lectures() -> list[Path]:
    """A wheel has them inside the package, a checkout beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )
    return sorted(folder.glob("[0-9][0-9]_*.ipynb"))


def copy_lectures(folder: Path) -> int:
    """Returns how many were new."""
    if folder.exists() and not folder.is_dir():
        raise LpvizError(f"{folder} is a file; name a folder for the lectures")
    folder.mkdir(parents=True, exist_ok=True)
    copied = 0
    for lecture in lectures():
        content, target = lecture.read_bytes(), folder / lecture.name
        if os.path.lexists(target):
            continue
        with target.open("xb") as file:
            try:
                file.write(content)
                file.flush()
            except OSError:
                target.unlink()  # Half a lecture would be kept for ever as the user's own.
                raise
        copied += 1
    return copied


def jupyter_command(folder: Path, extra: list[str]) -> list[str]:
    own = {
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": f"/lab/tree/{START}",
    }
    command = [sys.executable, "-m", "jupyterlab"]
    given = " ".join(extra).replace("notebook-dir", "root_dir")
    command += [f"{k}={v}" for k, v in own.items() if k.partition(".")[2] not in given]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "allow-root" not in given.replace("_", "-"):
        command.append("--allow-root")
    return [*command, *extra]


def run(words: list[str]) -> int:
    has_folder = bool(words) and not words[0].startswith("-")
    folder = Path(words[0] if has_folder else DEFAULT_FOLDER).expanduser()
    copied = copy_lectures(folder)
    print(
        f"{folder}: {copied} lectures copied, {len(lectures()) - copied} already there", flush=True
    )
    command = jupyter_command(folder, [word for word in words[has_folder:] if word != "--"])
    if os.name == "posix":
        os.execv(command[0], command)  # JupyterLab itself then gets Ctrl-C and other signals.
    server = subprocess.Popen(command)
    while server.poll() is None:
        with suppress(KeyboardInterrupt):
            server.wait()
    return server.returncode
