"""Sheets laid out for Excel's Solver, as CSV and as workbooks."""

import csv
import datetime
import io
import re
import zipfile
from fractions import Fraction as F

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import lpviz as lv

pytestmark = pytest.mark.filterwarnings("error")

POTS = lv.parse("max 5 cups + 4 bowls; 2 cups + bowls <= 10; cups + 3 bowls <= 15; all >= 0")
PLAIN = ",cups,bowls\nmax,5,4\nclay,2,1,<=,10\nkiln,1,3,<=,15"
ROWS = "clay,2,1,10,<=,10\nkiln,1,3,15,<=,15"
SOLVER = [
    ["Pottery"],
    [None, "cups", "bowls"],
    ["Stück", 3, 4],
    ["Gewinn", 5, 4, "=SUMPRODUCT(B4:C4,B3:C3)"],
    [],
    ["clay", 2, 1, "=SUMPRODUCT(B6:C6,$B$3:$C$3)", "<=", 10, "=F6-D6"],
    ["kiln", 1, 3, "=SUMPRODUCT(B7:C7,$B$3:$C$3)", "<=", 15, "=F7-D7"],
]
SETTINGS = {"typ": 1, "adj": "Sheet!$B$3:$C$3", "opt": "Sheet!$D$4", "neg": 1, "num": 1}
SETTINGS |= {"lhs1": "Sheet!$D$6:$D$7", "rel1": 1, "rhs1": "Sheet!$F$6:$F$7"}


def book(rows, **settings):
    if isinstance(rows, str):
        rows = [
            [float(c) if re.fullmatch("-?[0-9.]+", c) else c or None for c in row]
            for row in csv.reader(rows.splitlines())
        ]
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append(row)
    for name, value in settings.items():
        made.active.defined_names.add(DefinedName(f"solver_{name}", attr_text=str(value)))
    return made


def saved(made, old=b"", new=b""):
    """The workbook's bytes, with a change to its XML."""
    made.save(first := io.BytesIO())
    with zipfile.ZipFile(first) as parts, zipfile.ZipFile(second := io.BytesIO(), "w") as copy:
        for name in parts.namelist():
            data = re.sub(old, new, parts.read(name)) if old else parts.read(name)
            copy.writestr(name, data, zipfile.ZIP_DEFLATED)
    return second.getvalue()


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.replace("max", "Solution,3,4\nmax"),
        f",cups,bowls,Total,,Limit\nUnits,3,4\nMax profit,5,4,31\n{ROWS}",
        f",cups,bowls\nMax profit,5,4,,,31\nMenge,3,4\n\nConstraints,,,Used,,Available\n{ROWS}",
        f",cups,bowls,Ist\nmax,5,4\n{ROWS}\n\n,cups,bowls,,,Profit\nMade,3,4,,,31",
        f"Maximise profit\n\n,cups,bowls\nNumber,3,4\nUnit profit,5,4\nTotal,31\n{ROWS}",
        f",cups,bowls\nNumber,3,4\nUnit profit,5,4\n\nProfit (max),31\n{ROWS}",
        f"Decision variables\n,cups,bowls\nValue,3,4\nObjective\nmax,5,4,31\nSubject to\n{ROWS}",
        f",cups,bowls,Somme\nmax,5,4,31\n{ROWS}",
        f",cups,bowls,\nmax,5,4\n{ROWS}",
        ",cups,bowls,LHS,,RHS,Slack\nSolution\nmax,5,4,0\nclay,2,1,0,<=,10,10\nkiln,1,3,0,<=,15,15",
        ",cups,bowls,Soll\nx,0,0\nmax,5,4, $-   \nclay,2,1, $-   ,<=,10\nkiln,1,3,0,<=,15",
        ",,cups,bowls,,Verbrauch\n,max,5,4\n,clay,2,1,,3,<=,,10\n,kiln,1,3,,4,<=,,15",
        ",cups,bowls,Ist\nPlan,3.33,3.33\nmax,5,4,30\nclay,2,1,10,<=,10\nkiln,1,3,13.33,<=,15",
        "Maximize sales\n" + PLAIN.replace("max", "Euros per min"),
        PLAIN.replace("max,5,4", "Gain (€/min),5,4,max"),
    ],
)
def test_solver_layouts(text, ending, read):
    assert read(ending, text if ending == ".csv" else saved(book(text))) == POTS


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_years_as_headings(ending, read):
    text = PLAIN.replace("cups,bowls", "2025,2026")
    problem = read(ending, text if ending == ".csv" else saved(book(text)))
    assert problem == POTS.replace(names=["2025", "2026"])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f",cups,bowls,Käytetty\nmax,5,4\n{ROWS}", "'Käytetty' .* sums"),
        (f",cups,bowls,Ist\nmax,5,4,31\n{ROWS}", "'Ist' .* sums"),
        (",cups,bowls,Ist\nmax,5,4,0\nclay,2,1,0,<=,10\nkiln,1,3,0,<=,15", "'Ist' .* sums"),
        (f",cups,bowls,Ist\nmax,5,4,0\n{ROWS}", "'Ist' .* sums"),
        (",cups,bowls,Ist\nmax,5,4,9\nclay,2,1,3,<=,10\nkiln,1,3,4,<=,15", "'Ist' .* sums"),
        (",Total,cups,bowls\nmax,,5,4\nclay,10,2,1,<=,10", "'Total' .* sums"),
        (PLAIN + "\nNote,,,,all integer", "taken for a note"),
        (PLAIN.replace("max", "Viewers (min)"), "Viewers"),
        (f"max,5,4\n{ROWS}", "'x3' .* sums"),
        (PLAIN.replace("max", "Viewers per min"), "'Viewers per min' .* minimum"),
        ("Maximise reach\n" + PLAIN.replace("max", "Airtime (min)"), "Airtime"),
    ],
)
def test_doubtful_sheets(text, doubt, read):
    with pytest.warns(UserWarning, match=doubt):
        read(".csv", text)


@pytest.mark.parametrize(
    "text",
    [
        ",x,y,s\nmax,5,4\na,2,1,0,=,10\nb,1,3,1,=,15",
        ",x,y,open\nmax,5,4\na,1,0,-10,<=,0\nb,0,1,-20,<=,0",
        ",x,y,used cars\nmax,5,4,3\na,2,1,2,<=,10\nb,1,3,7,<=,15",
    ],
)
def test_a_last_variable_is_not_taken_for_sums(text, read):
    assert read(".csv", text).n == 3


@pytest.mark.parametrize(
    ("settings", "changes"),
    [
        ({}, {}),
        ({"typ": 2}, {"sense": "min"}),
        ({"neg": 2}, {"bounds": (None, None)}),
        ({"num": 2, "lhs2": "Sheet!$B$3:$C$3", "rel2": 4}, {"integer": True}),
        ({"num": 1, "lhs2": "Sheet!$B$3:$C$3", "rel2": 4}, {}),
        ({"num": 2, "lhs2": "Sheet!$B$3:$C$3", "rel2": 5}, {"integer": True, "bounds": (0, 1)}),
        ({"num": 2, "lhs2": "Sheet!$B$3:$C$3", "rel2": 1, "rhs2": 2}, {"bounds": (0, 2)}),
    ],
)
def test_solvers_settings_count(settings, changes, read):
    assert read(".xlsx", saved(book(SOLVER, **SETTINGS | settings))) == POTS.replace(**changes)


@pytest.mark.parametrize("settings", [{"rel1": 3}, {"rhs1": 12}, {"lhs1": "Sheet!$D$6"}])
def test_settings_that_differ_from_the_table(settings, read):
    with pytest.warns(UserWarning, match="Solver's"):
        assert read(".xlsx", saved(book(SOLVER, **SETTINGS | settings))) == POTS


@pytest.mark.parametrize(
    ("cell", "value", "cause"),
    [
        ("B6", "=1+1", "cell B6 is a formula with no saved value"),
        ("B6", datetime.date(2026, 1, 2), "cell B6 is a date"),
        ("C7", "#DIV/0!", "cell C7 .*#DIV/0!"),
        ("F6", "=2*B3", "cell F6 depends on the variables"),
        ("A4", "Min cost", "Solver is set to max"),
    ],
)
def test_cells_that_cannot_be_read(cell, value, cause, read):
    made = book(SOLVER, **SETTINGS)
    made.active[cell] = value
    with pytest.raises(lv.ParseError, match=f"sheet 'Sheet', line .*{cause}"):
        read(".xlsx", saved(made))


def test_saved_values_floats_and_wrong_dimensions(read):
    made = book([["max", 0.1 + 0.2, 1 / 3, 0.05], ["a", "=1+1", 1.125, 1e-7, "<=", 1]])
    made.active["D1"].number_format = "0%"
    problem = read(".xlsx", saved(made, rb"1\+1</f><v ?/?>(</v>)?", b"1+1</f><v>2</v>"))
    assert (problem.c, problem.A) == ((F(3, 10), F(1, 3), F(1, 20)), ((2, F(9, 8), F(1, 10**7)),))
    assert read(".xlsx", saved(book(PLAIN), b'ref="A1:E4"', b'ref="A1:A1"')) == POTS


def test_formulas_that_say_more_than_the_table(read):
    made = book(SOLVER, **SETTINGS)
    made.active["B6"], made.active["D4"] = "=Data!B3", "=SUMPRODUCT(B4:C4,B3:C3)-500"
    content = saved(made, rb"Data!B3</f><v ?/?>(</v>)?", b"Data!B3</f><v>2</v>")
    with pytest.warns(UserWarning, match="cell D4 holds more"):
        assert read(".xlsx", content) == POTS


def test_merged_cells(read):
    made = book("Pottery\n" + PLAIN)
    made.active.merge_cells("A1:E1")
    assert read(".xlsx", saved(made)) == POTS
    made.active.merge_cells("B4:C4")
    with pytest.raises(lv.ParseError, match="cell B4 is merged"):
        read(".xlsx", saved(made))


def test_several_sheets(read):
    made = book(PLAIN)
    made.create_sheet("Notes", 0).append(["Week", 3])
    assert read(".xlsx", saved(made)) == POTS
    made.copy_worksheet(made["Sheet"])
    with pytest.warns(UserWarning, match="only the sheet 'Sheet' was read, not 'Sheet Copy'"):
        assert read(".xlsx", saved(made)) == POTS


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"<sheetData>", b"<sheetData>" + b" " * 3_000_000, "2,000,000 bytes"),
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "entities"),
        (b'r="E4"', b'r="XFD4"', "10,000 variables"),
        (b"</sheetData>", b"<row><c><v>1</v></c></row>" * 10_100 + b"</sheetData>", "10,000 rows"),
        (b"</sheetData>", b"", "damaged"),
    ],
    ids=["bytes", "entities", "columns", "rows", "damaged"],
)
def test_limits_and_damage(old, new, cause, read):
    with pytest.raises(lv.LpvizError, match=cause):
        read(".xlsx", saved(book(PLAIN), old, new))


def test_other_spreadsheet_formats(read):
    with zipfile.ZipFile(ods := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "")
    for ending, content in [(".ods", ods.getvalue()), (".xls", b"\xd0\xcf\x11\xe0")]:
        with pytest.raises(lv.LpvizError, match=r"save it as \.xlsx"):
            read(ending, content)
