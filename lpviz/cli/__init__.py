"""The `lpviz` command."""

import argparse
import sys
from collections.abc import Sequence

import lpviz
from lpviz.cli import lab
from lpviz.model.errors import LpvizError


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    parser = argparse.ArgumentParser(prog="lpviz", description=lpviz.__doc__)
    parser.add_argument("--version", action="version", version=f"lpviz {lpviz.__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    lab.add_parser(commands)
    try:
        if words[:1] == ["lab"] and not {"-h", "--help"}.intersection(words):
            # argparse would take the value in `--port 9000` for the folder.
            return lab.run(words[1:])
        parser.parse_args(words)
    except (LpvizError, OSError) as error:
        print(f"lpviz: {error}", file=sys.stderr)
    return 1
