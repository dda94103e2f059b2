"""An Excel workbook, as the same table of cells that a CSV file gives."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from typing import Any

import openpyxl

from lpviz.formats.cells import SIGNS, Sheet
from lpviz.formats.draft import Draft
from lpviz.formats.limits import MAX_CELLS, MAX_SHEET_BYTES, check_bytes
from lpviz.formats.solver_settings import Settings, areas
from lpviz.formats.spreadsheet import Table
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import joined, quoted

_MAX_SHEETS = 100
_EXCEL_ROWS = 2**20

Cells = dict[tuple[int, int], Any]  # by line, from 1, and place, from 0


def _unpacked(content: bytes) -> zipfile.ZipFile:
    """A copy whose parts are known to be small, and to hold no XML entities that could swell."""
    check_bytes(len(content), MAX_SHEET_BYTES)
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        if "xl/workbook.xml" not in packed.namelist():
            raise LpvizError(
                "this is a zip archive, a Word file, or a workbook such as .ods; unpack it, or "
                "save it as .xlsx, CSV or text"
            )
        check_bytes(sum(part.file_size for part in packed.infolist()), MAX_SHEET_BYTES)
        copy = zipfile.ZipFile(io.BytesIO(), "w")
        for part in packed.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            data = packed.open(part).read(part.file_size)
            if b"<!ENTITY" in data.replace(b"\0", b""):
                raise LpvizError("this workbook defines XML entities, which are not read")
            copy.writestr(part.filename, data)
    if len(re.findall(rb"<(?:\w+:)?sheet\s", copy.read("xl/workbook.xml"))) > _MAX_SHEETS:
        raise LimitError(f"the workbook has more than {_MAX_SHEETS} sheets, which is the limit")
    return copy


def _pages(archive: io.BytesIO, data_only: bool) -> Iterator[tuple[Any, Cells]]:
    book = openpyxl.load_workbook(archive, read_only=True, data_only=data_only, keep_links=False)
    pages: list[Any] = [page for page in book.worksheets if page.sheet_state == "visible"]
    visited = 0
    for page in {page._worksheet_path: page for page in pages}.values():
        page.reset_dimensions()  # some programs state them wrongly
        cells: Cells = {}
        for line, row in enumerate(islice(page.iter_rows(), _EXCEL_ROWS), 1):
            if (visited := visited + len(row) + 1) > MAX_CELLS:
                raise LimitError(f"the workbook spans more than {MAX_CELLS:,} cells, the limit")
            for place, cell in enumerate(row):
                if cell.value is not None or cell.data_type == "str":  # a formula that gave ""
                    cells[line, place] = "" if cell.value is None else cell.value
        yield page, cells


def _text(value: Any) -> str:
    """A float is the short fraction that it rounds, or else the 15 digits that Excel shows."""
    if isinstance(value, float) and abs(value) < float("inf"):
        shown, short = Fraction(f"{value:.15g}"), Fraction(value).limit_denominator(10_000)
        return str(short if float(short) == value else shown)
    return str(getattr(value, "text", value)).removesuffix(" 00:00:00")


def _sheets(content: bytes) -> Iterator[tuple[str, Sheet, Settings]]:
    copy = _unpacked(content)
    archive = copy.fp
    assert isinstance(archive, io.BytesIO)
    copy.close()
    for (page, values), (_, typed) in zip(
        _pages(archive, True), _pages(archive, False), strict=True
    ):
        texts = {place: _text(value) for place, value in (typed | values).items()}
        # A merged cell shows one number across several, of which all but one are empty.
        xml = zipfile.ZipFile(archive).read(page._worksheet_path).decode(errors="replace")
        for area in areas(" ".join(re.findall(r"mergeCell ref=.([A-Z0-9:]+)", xml))):
            if isinstance(values.get(corner := (area[0].start, area[1].start)), int | float):
                texts[corner] = "#merged"
        rows: dict[int, list[str]] = {}
        for (line, place), text in sorted(texts.items()):
            row = rows.setdefault(line, [])
            row += [""] * (place - len(row)) + [text]
        sheet = Sheet()
        for line, row in rows.items():
            sheet.add(line, row)
        names = {**page.parent.defined_names, **page.defined_names}
        formulas = {place: _text(f) for place, f in typed.items() if f != values.get(place)}
        meanings = {name.lower(): str(entry.value) for name, entry in names.items()}
        yield page.title, sheet, Settings(page.title, meanings, formulas, sheet)


def read_workbook(content: bytes) -> Draft:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl's, about styles and extensions
            sheets = list(_sheets(content))
    except LpvizError:
        raise
    except Exception:  # openpyxl lets through whatever a damaged part causes
        raise LpvizError("this workbook is damaged; save it again, as .xlsx or CSV") from None
    filled = [entry for entry in sheets if entry[1].lines]
    if not filled:
        raise LpvizError("the workbook is empty")
    models = [e for e in filled if any(c.lower() in SIGNS for _, row in e[1].lines for c in row)]
    title, sheet, settings = max(models or filled, key=lambda entry: bool(entry[1].sense))
    try:
        settings.check()
        draft = (table := Table(sheet)).read()
        settings.apply(table)
    except LpvizError as error:
        error.args = (f"sheet {quoted(title)}, {error}",)
        raise
    if others := [quoted(entry[0]) for entry in models if entry[0] != title]:
        draft.remarks.append(
            f"only the sheet {quoted(title)} was read, not {joined(others[:5], 'or')}; "
            "hide the sheets that are not wanted"
        )
    return draft
