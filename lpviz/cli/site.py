"""`lpviz site`: build the course, or a folder of notebooks, as a static site."""

import argparse
import shlex
from pathlib import Path
from typing import Any

DEFAULT_FOLDER = "lpviz-site"


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "site",
        help="build a web site from the course or from your own notebooks",
        description="Run the notebooks, on a copy, and make one static folder: a book, the same "
        "notebooks live in the browser, and a playground.",
    )
    parser.set_defaults(run=run)
    parser.add_argument("DIR", nargs="?", help="your own notebooks (default: the course)")
    parser.add_argument(
        "--out",
        metavar="FOLDER",
        default=DEFAULT_FOLDER,
        help=f"a new or empty folder, or an earlier site (default: {DEFAULT_FOLDER})",
    )


def run(options: argparse.Namespace) -> int:
    from lpviz.site.build import build  # slow to load

    out = Path(options.out).expanduser()
    for line in build(None if options.DIR is None else Path(options.DIR).expanduser(), out):
        print(line, flush=True)
    print(f"The site is in {out}. To see it: python -m http.server -d {shlex.quote(str(out))}")
    return 0
