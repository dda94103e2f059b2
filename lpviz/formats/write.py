"""From a Problem to a file, in the format that the file's name ends in."""

import gzip
from typing import Any

from lpviz.formats import solver_files as writers
from lpviz.formats.decoding import format_suffix
from lpviz.formats.limits import check_sheet
from lpviz.formats.read import from_bytes
from lpviz.formats.spelling import Spelling
from lpviz.formats.spreadsheet import sheet_text
from lpviz.formats.target import checked_target, put
from lpviz.model.errors import LpvizError, warn
from lpviz.model.numbers import brief, count
from lpviz.model.problem import Problem

ENDINGS = tuple(name + gz for gz in ("", ".gz") for name in (".mps", ".lp", ".csv", ".txt"))
_FOR_SOLVERS = {
    ".mps": (writers.is_mps_name, writers.mps_lines, "*"),
    ".lp": (writers.is_lp_name, writers.lp_lines, "\\"),
}


def write(problem: Problem, path: Any) -> None:
    file = checked_target(path, ENDINGS)
    suffix, rounded = format_suffix(file), []
    try:
        if suffix in _FOR_SOLVERS:
            is_legal, lines_of, comment = _FOR_SOLVERS[suffix]
            spell = Spelling(problem, is_legal)
            lines = list(lines_of(problem, spell))
            text = "\n".join([*(f"{comment} {note}" for note in spell.notes), *lines, ""])
            rounded = spell.rounded
        else:
            if suffix == ".csv":
                check_sheet(problem.m, problem.n)
            text = sheet_text(problem) if suffix == ".csv" else f"{problem}\n"
        # Without the mark, Excel takes a CSV file for one in its local code page.
        content = text.encode("utf-8-sig" if suffix == ".csv" and not text.isascii() else "utf-8")
        if from_bytes(content, suffix, []) != problem:
            raise LpvizError("it would read back as another problem; try another format")
    except LpvizError as error:
        raise type(error)(f"{file} was not written: {error}") from None
    put(file, gzip.compress(content, mtime=0) if file.suffix.lower() == ".gz" else content)
    if rounded:
        warn(
            f"{file}: the format holds decimals only, so other programs will see "
            f"{count(len(rounded), 'number')} rounded to 20 digits, such as {brief(rounded[0])}; "
            "lpviz reads the exact values back from the comments"
        )
