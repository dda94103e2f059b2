"""The `lpviz` command."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

import lpviz
from lpviz.cli import lab
from lpviz.model.errors import LpvizError

_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"lpviz: {message}; see {self.prog} --help\n")


def _say(text: object) -> None:
    """One line: a parser's message goes on to quote the text, which a terminal can do without."""
    line = str(text).partition("\n")[0]
    print("lpviz:", "".join(c if c.isprintable() else "?" for c in line), file=sys.stderr)


def _warn(message: Warning | str, *_: Any, **__: Any) -> None:
    _say(f"warning: {message}")


def _run(words: list[str]) -> int:
    if words[:1] == ["lab"] and not {"-h", "--help"}.intersection(words):
        # argparse would take the value in `--port 9000` for the folder.
        return lab.run(words[1:])
    from lpviz.cli import homework, progress, site, solve

    parser = _Parser(prog="lpviz", description="Linear and integer optimisation, exact and live.")
    parser.add_argument("--version", action="version", version=f"lpviz {lpviz.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for command in (lab, progress, solve, site, homework):
        command.add_parser(commands)
    arguments = parser.parse_args(words)
    return int(arguments.run(arguments))


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every terminal has ≤
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _warn
            return _run(list(sys.argv[1:] if arguments is None else arguments))
    except BrokenPipeError:
        # The reader, such as head, has enough. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (LpvizError, OSError) as error:
        _say(error)
    except KeyboardInterrupt:
        _say("interrupted")
        return _INTERRUPTED
    return 1
