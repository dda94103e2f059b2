"""From a file of any format to a Problem."""

import re
import warnings
from os import PathLike

from lpviz.formats.decoding import as_path, decode, format_suffix, load
from lpviz.formats.lp import read_lp
from lpviz.formats.mps import read_mps
from lpviz.formats.spreadsheet import read_sheet
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.problem import Problem

_MOST_REMARKS = 5
_READERS = {".mps": read_mps, ".lp": read_lp, ".csv": read_sheet, ".tsv": read_sheet}
_MPS_SECTION = re.compile(r"^[ \t]{0,9}COLUMNS[ \t]*$", re.MULTILINE)
_LP_END = re.compile(r"^[ \t]{0,9}end[ \t]*$", re.MULTILINE | re.IGNORECASE)
# Cells, because a separator stands on both sides of a relation, and numbers alone before it.
_SHEET_ROW = re.compile(r"([,;\t])[-0-9.,\" ]{0,40}\1[ \"']{0,2}[<>=≤≥]{1,2}\"?\1")


def read(path: str | PathLike[str]) -> Problem:
    """Read MPS, CPLEX-LP, CSV or typed text, gzipped or not. Decimals stay exact.

    Whatever is ignored, or could have been meant otherwise, gives a warning.
    """
    file = as_path(path)
    remarks: list[str] = []
    try:
        problem = from_bytes(load(file), format_suffix(file), remarks)
    except LpvizError as error:
        error.args = (f"{file}: {error}",)
        raise
    for remark in remarks:
        warnings.warn(f"{file}: {remark}", stacklevel=2)
    return problem


def from_bytes(content: bytes, suffix: str, remarks: list[str]) -> Problem:
    text = decode(content, remarks)
    if not text.strip():
        raise ParseError("the file is empty")
    if suffix == ".ipynb":
        raise LpvizError("this is a notebook; `lpviz lab` opens those")
    if suffix not in _READERS and _MPS_SECTION.search(text):
        suffix = ".mps"
    elif suffix not in (*_READERS, ".txt") and _LP_END.search(text):
        suffix = ".lp"
    if suffix not in _READERS:
        try:
            return _typed(text, remarks)
        except ParseError:
            if not _SHEET_ROW.search(text):
                raise
    draft = _READERS.get(suffix, read_sheet)(text)
    remarks += draft.remarks[:_MOST_REMARKS]
    if len(draft.remarks) > _MOST_REMARKS:
        remarks.append(f"{len(draft.remarks) - _MOST_REMARKS} more remarks are left out")
    return draft.problem()


def _typed(text: str, remarks: list[str]) -> Problem:
    problem = parse(text)
    if _LP_END.search(text) and any(low is None for low, _ in problem.bounds):
        remarks.append(
            "in typed text a variable is free unless a line bounds it; "
            "if this is a CPLEX-LP file, where it is at least 0, end its name in .lp"
        )
    return problem
