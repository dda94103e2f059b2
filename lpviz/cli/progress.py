"""`lpviz progress`: what a student's saved notebooks say of their exercises. Nothing is run."""

import json
import re
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from lpviz.cli.lab import DEFAULT_FOLDER
from lpviz.model.errors import LpvizError

STATES = ("right", "wrong", "begun", "untried")
_OPENINGS = {"✓ Correct.": "right", "✗ Not yet.": "wrong", "Right so far.": "begun"}
_CHECK = re.compile(r"^[^#\n]*\bquiz\.(check|choice|feasible|model|number|optimum|status)\(", re.M)
_NUMBER = re.compile(r"^\*\*(\d+)\.[ *]", re.M)


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "progress",
        help="show which exercises are right, wrong and untried",
        description="Read the notebooks in DIR as they were last saved, and list their exercises.",
    )
    parser.add_argument(
        "DIR", nargs="?", type=Path, help=f"default: {DEFAULT_FOLDER}, or else here"
    )
    parser.set_defaults(run=run)


def _state(outputs: list[dict[str, Any]]) -> str:
    for output in reversed(outputs):
        if output["output_type"] == "error":
            return "wrong"
        text = "".join(output.get("data", {}).get("text/plain", output.get("text", "")))
        for line in text.splitlines():
            for opening, state in _OPENINGS.items():
                if line.startswith(opening):
                    return state
    return "untried"


def exercises(path: Path) -> dict[int, str]:
    """The state of each, by its printed number. Of several tries at one, the best counts."""
    found: dict[int, str] = {}
    number, is_numbered = 0, False
    for cell in json.loads(path.read_bytes())["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown" and (numbers := _NUMBER.findall(source)):
            found = found if is_numbered else {}  # checks before exercise 1 are demonstrations
            number, is_numbered = int(numbers[-1]), True
        elif cell["cell_type"] == "code" and _CHECK.search(source):
            number += not is_numbered
            states = found.get(number, "untried"), _state(cell.get("outputs", []))
            found[number] = min(states, key=("right", "begun", "wrong", "untried").index)
    return found


def _ranges(numbers: list[int]) -> str:
    """
    >>> _ranges([1, 2, 3, 5, 7, 8])
    '1-3 5 7-8'
    """
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0]))
    return " ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _notebooks(given: Path | None) -> list[tuple[str, Path]]:
    place = given or (Path(DEFAULT_FOLDER) if Path(DEFAULT_FOLDER).is_dir() else Path())
    if not (place := place.expanduser()).exists():
        raise LpvizError(f"there is no folder {place}")
    if place.is_file():
        return [(place.stem, place)]
    paths = (path.relative_to(place) for path in place.rglob("*.ipynb"))
    shown = sorted(path for path in paths if not any(part[0] == "." for part in path.parts))
    if not shown:
        raise LpvizError(f"{place} holds no notebook; name the folder with your lectures")
    return [(path.with_suffix("").as_posix(), place / path) for path in shown]


def report(notebooks: list[tuple[str, Path]]) -> Iterator[str]:
    rows, total, unread = [["lecture", *STATES]], Counter[str](), []
    for name, path in notebooks:
        name = "".join(c if c.isprintable() else "?" for c in name)
        try:
            found = exercises(path)
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            unread.append(f"{name} cannot be read as a notebook, and is left out.")
            continue
        total.update(found.values())
        by_state = ([k for k in sorted(found) if found[k] == state] for state in STATES)
        rows += [[name, *(_ranges(numbers) or "-" for numbers in by_state)]] * bool(found)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    yield f"Of {total.total()} exercises: {', '.join(f'{total[s]} {s}' for s in STATES)}."
    yield from unread


def run(arguments: Namespace) -> int:
    print(*report(_notebooks(arguments.DIR)), sep="\n")
    return 0
