"""Programs, files, pickles and lectures of every release, as scripts/record_release.py saw them."""

import gzip
import json
import pickle
import subprocess
import sys
from functools import reduce
from pathlib import Path

import pytest

import lpviz as lv
from lpviz.cli import main
from scripts.record_release import ENDINGS, parameters, stable
from tests.support.lectures import run_cell

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/names.json"))


def recorded(file):
    return [
        pytest.param(folder, name, entry, id=f"{folder.name}-{name}")
        for folder in RELEASES
        for name, entry in json.loads((folder / file).read_text("utf-8")).items()
    ]


def pickles(folder):
    return pickle.loads(gzip.decompress((folder / "pickles.gz").read_bytes()))


def assert_takes_the_same_calls(then, now):
    """Parameters keep their place, name and any default, and new ones are optional."""
    needed = {p[0] for p in then if p[2] is None}
    now = [[*p[:2], None] if p[0] in needed else p for p in now]

    def by_place(listed):
        return [p for p in listed if p[1].startswith("POSITIONAL")]

    assert by_place(now)[: len(by_place(then))] == by_place(then)
    assert [p for p in then if p not in now] == []
    assert [p for p in now if p not in then and p[2] is None and "VAR" not in p[1]] == []


@pytest.mark.parametrize(("folder", "name", "then"), recorded("names.json"))
def test_a_name_takes_the_same_calls(folder, name, then):
    now = parameters(reduce(getattr, name.split("."), lv))
    assert_takes_the_same_calls(then or [], now or [])


@pytest.mark.parametrize("words", [["solve"], ["solve", "--steps"], ["solve", "--json"]])
@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_the_command_takes_the_same_words(folder, words, capsys):
    assert main([*words, str(folder / "plain.lp")]) == 0
    assert "332/11" in capsys.readouterr().out


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(("folder", "name", "arguments"), recorded("problems.json"))
def test_a_written_file_reads_whole_and_in_silence(folder, name, arguments, ending, recwarn):
    problem, meant = lv.read(folder / (name + ending)), lv.Problem(**arguments)
    assert problem == meant
    assert set(meant.labels) - {""} <= set(problem.labels)
    assert not recwarn.list


@pytest.mark.parametrize(
    "entry",
    [pytest.param(e, id=f"{f.name}-{e['name']}") for f in RELEASES for e in pickles(f)],
)
def test_a_pickle_loads_whole(entry):
    thing = pickle.loads(entry["bytes"])
    assert stable(repr(thing)) == entry["repr"]
    for name, then in entry["has"].items():
        assert name in dir(thing)
        if then:
            assert_takes_the_same_calls(then, parameters(getattr(type(thing), name)))
    result = thing.result if isinstance(thing, lv.Trace) else thing
    if isinstance(result, lv.Result) and result.status != "limit":
        assert result.verify()
    if isinstance(thing, lv.Trace):
        assert lv.explore(thing, step=-1).figure.panels
    if isinstance(thing, lv.Problem) and thing.parameters:
        moved = {name: value + 1 for name, value in thing.parameters.items()}
        assert thing.with_parameters(**moved) != thing


@pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)
def test_pickles_load_before_lpviz_is_imported(folder):
    first = pickles(folder)[0]
    script = "import pickle, sys; print(ascii(repr(pickle.load(sys.stdin.buffer))))"
    shown = subprocess.check_output([sys.executable, "-c", script], input=first["bytes"])
    assert shown.decode().strip() == ascii(first["repr"])


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("folder", "name", "cells"), recorded("lectures.json"))
def test_a_students_copy_runs_and_accepts_its_solutions(folder, name, cells):
    namespace, solved = {}, []
    for cell in cells:
        run_cell(cell["code"], namespace)
        if "solution" in cell:
            check = cell["code"].splitlines()[-1]
            solved.append(run_cell(f"{cell['solution']}\n{check}", dict(namespace)).correct)
    assert solved == [True] * max(len(solved), 4)
