"""From a file of any format to a Problem."""

import re
from os import PathLike

from lpviz.formats import dialects, doubts
from lpviz.formats.decoding import as_path, decode, format_suffix, load
from lpviz.formats.limits import MAX_SHEET_BYTES, check_bytes
from lpviz.formats.lp import read_lp
from lpviz.formats.mps import read_mps
from lpviz.formats.spreadsheet import read_sheet
from lpviz.formats.text.parse import read_text
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.problem import Problem

_READERS = {".mps": read_mps, ".lp": read_lp, ".csv": read_sheet, ".tsv": read_sheet}
_MPS_SECTION = re.compile(r"^[ \t]{0,9}COLUMNS[ \t]*$", re.MULTILINE)
_LP_END = re.compile(r"^[ \t]{0,9}end[ \t]*$", re.MULTILINE | re.IGNORECASE)
# Cells, because a separator stands on both sides of a relation, and numbers alone before it.
_SHEET_ROW = re.compile(r"([,;\t])[-0-9.,\" ]{0,40}\1[ \"']{0,2}[<>=≤≥]{1,2}\"?\1")


def read(path: str | PathLike[str]) -> Problem:
    """Read MPS, CPLEX-LP, CSV, .xlsx or typed text, gzipped or not. Decimals stay exact.

    Whatever is ignored, or could have been meant otherwise, gives a warning.
    """
    file = as_path(path)
    remarks: list[str] = []
    try:
        problem = from_bytes(load(file), format_suffix(file), remarks)
    except LpvizError as error:
        error.args = (f"{file}: {error}",)
        raise
    doubts.report(remarks, f"{file}: ")
    return problem


def from_bytes(content: bytes, suffix: str, remarks: list[str]) -> Problem:
    if content.startswith(b"PK\x03\x04"):
        from lpviz.formats.workbook import read_workbook  # openpyxl is slow to load

        return read_workbook(content).problem(remarks)
    text = decode(content, remarks)
    if not text.strip():
        raise ParseError("the file is empty")
    if suffix == ".ipynb":
        raise LpvizError("this is a notebook; `lpviz lab` opens those")
    if suffix not in _READERS and _MPS_SECTION.search(text):
        suffix = ".mps"
    elif suffix not in (*_READERS, ".txt") and _LP_END.search(text):
        suffix = ".lp"
    if suffix not in (".mps", ".lp"):
        check_bytes(len(content), MAX_SHEET_BYTES)
    if suffix not in _READERS:
        try:
            return read_text(text, {}, remarks)
        except ParseError:
            if not _SHEET_ROW.search(text):
                raise
    try:
        return _READERS.get(suffix, read_sheet)(text).problem(remarks)
    except ParseError as error:
        raise (dialects.named(error, text) if suffix == ".lp" else error) from None
