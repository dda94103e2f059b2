"""From a file of any format to a Problem."""

import re
import warnings
from os import PathLike

from lpviz.model.errors import LpvizError
from lpviz.model.files.decoding import as_path, decode, format_suffix, load
from lpviz.model.files.lp import read_lp
from lpviz.model.files.mps import read_mps
from lpviz.model.problem import Problem
from lpviz.model.text.parse import parse

_MOST_REMARKS = 5


def read(path: str | PathLike[str]) -> Problem:
    """Read MPS, CPLEX-LP, CSV or typed text, gzipped or not. Decimals stay exact."""
    file = as_path(path)
    remarks: list[str] = []
    try:
        problem = from_bytes(load(file), format_suffix(file), remarks)
    except LpvizError as error:
        error.args = (f"{file}: {error}",)
        raise
    if len(remarks) > _MOST_REMARKS:
        remarks[_MOST_REMARKS:] = [f"{len(remarks) - _MOST_REMARKS} more remarks are left out"]
    for remark in remarks:
        warnings.warn(f"{file}: {remark}", stacklevel=2)
    return problem


def from_bytes(content: bytes, suffix: str, remarks: list[str]) -> Problem:
    text = decode(content, remarks)
    if suffix == ".mps" or re.search(r"^ROWS\s*$", text, re.MULTILINE):
        draft = read_mps(text)
    elif suffix == ".lp":
        draft = read_lp(text)
    else:
        return parse(text)
    remarks += draft.remarks
    return draft.problem()
