"""`lpviz lab`: put the lectures in a folder and open JupyterLab there."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from lpviz.cli.editions import copy_lectures, lectures, older, update
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined

DEFAULT_FOLDER = "lpviz-course"
START = "00_start_here.ipynb"


def add_parser(commands: Any) -> None:
    opening = commands.add_parser(
        "lab",
        help="open the course in JupyterLab",
        description="Copy the lectures into DIR, never over a file that is there, and start "
        "JupyterLab. Other options go to JupyterLab.",
    )
    copying = commands.add_parser("copy", help="copy the course as lab does, and start nothing")
    copying.set_defaults(run=_copy)
    for parser in (opening, copying):
        parser.add_argument("DIR", nargs="?", help=f"your own copy (default: {DEFAULT_FOLDER})")
        parser.add_argument(
            "--update",
            action="store_true",
            help="replace older lectures; one that you changed is kept as NAME_yours.ipynb",
        )


def _copy(arguments: Any) -> int:
    print(*prepare(Path(arguments.DIR or DEFAULT_FOLDER).expanduser(), arguments.update), sep="\n")
    return 0


def _takes_a_value(option: str) -> bool:
    from jupyterlab.labapp import LabApp  # slow, and needed only for a word after an option

    return option.lstrip("-") not in LabApp.flags


def sort_words(words: list[str]) -> tuple[Path, Path, list[str]]:
    """The folder for the lectures, the folder to serve, and the words for JupyterLab."""
    waiting = [word for word in words if word != "--"]
    folders: list[str] = []
    roots: list[str] = []
    passed: list[str] = []
    while waiting:
        word = waiting.pop(0)
        option, equals, value = word.partition("=")
        if not word.startswith("-"):
            is_notebook = (folders or passed) and word.endswith(".ipynb")
            (passed if is_notebook else folders).append(word)
            continue
        is_followed = not equals and waiting and not waiting[0].startswith("-")
        rest = [waiting.pop(0)] if is_followed and _takes_a_value(option) else []
        if option.replace("_", "-").endswith(("notebook-dir", "root-dir")):
            roots += rest or [value]
        else:
            passed += [word, *rest]
    if len(folders) > 1 or len(roots) > 1:
        raise LpvizError(f"name one folder for the lectures, not {joined(folders + roots)}")
    folder = Path((*folders, *roots, DEFAULT_FOLDER)[0]).expanduser()
    root = Path(roots[0]).expanduser() if roots else folder
    if not folder.resolve().is_relative_to(root.resolve()):
        raise LpvizError(
            f"JupyterLab would serve {root}, and not the lectures in {folder}; name one"
        )
    return folder, root, passed


def jupyter_command(folder: Path, extra: list[str], root: Path | None = None) -> list[str]:
    served = (root or folder).resolve()
    start = (folder.resolve() / START).relative_to(served).as_posix()
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={served}"]
    given = " ".join(extra).replace("_", "-")
    if "default-url" not in given:
        command.append(f"--LabApp.default_url=/lab/tree/{quote(start)}")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "allow-root" not in given:
        command.append("--allow-root")
    return [*command, *extra]


def prepare(folder: Path, updating: bool) -> Iterator[str]:
    """Put the lectures in place, and say what was done."""
    copied = copy_lectures(folder)
    yield f"{folder}: {copied} lectures copied, {len(lectures()) - copied} already there"
    if updating:
        for copy, kept in update(folder):
            yield f"{copy.name} is updated" + (f"; your work is in {kept.name}" if kept else "")
    elif names := [copy.name for copy, *_ in older(folder)]:
        yield f"These are older than the installed lectures: {', '.join(names)}"
        yield (
            f"`lpviz lab --update {shlex.quote(str(folder))}` brings in the new ones, and keeps "
            "any that you changed under another name."
        )


def run(words: list[str]) -> int:
    folder, root, passed = sort_words([word for word in words if word != "--update"])
    for line in prepare(folder, "--update" in words):
        print(line, flush=True)
    command = jupyter_command(folder, passed, root)
    if os.name == "posix":
        os.execv(command[0], command)  # JupyterLab itself then gets Ctrl-C and other signals.
    server = subprocess.Popen(command)
    while server.poll() is None:
        with suppress(KeyboardInterrupt):
            server.wait()
    return server.returncode
