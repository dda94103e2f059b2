"""What `lpviz site` refuses before it builds anything. tests/site has the rest."""

import pytest
from nbformat.v4 import new_notebook, writes

from lpviz.cli import main
from lpviz.model.errors import LpvizError
from lpviz.site import destination, sources


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content)
    return folder


def texts(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nowhere", "nowhere is not a folder"),
        ("mine/a.ipynb", "a.ipynb is not a folder"),
        ("thesis", "there is no notebook in thesis"),
        ("torn", "a.ipynb cannot be read as a notebook"),
        ("hollow", "a.ipynb cannot be read as a notebook"),
        ("odd", "cannot open week #1.ipynb; take the # out"),
        ("mine --out thesis", "thesis holds files that `lpviz site` did not make"),
        ("--out thesis", "thesis holds files that `lpviz site` did not make"),
        ("mine --out thesis/index.html", "index.html is a file"),
        ("mine --out mine", "cannot go to mine, which holds the notebooks"),
        ("mine --out .", "cannot go to ., which holds the notebooks"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    hollow = '{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [{"cell_type": "raw"}]}'
    files = {"thesis/index.html": "mine", "torn/a.ipynb": '{"cells": [', "hollow/a.ipynb": hollow}
    fill(
        tmp_path,
        files | dict.fromkeys(["mine/a.ipynb", "odd/week #1.ipynb"], writes(new_notebook())),
    )
    before = texts(tmp_path)
    assert main(["site", *words.split()]) == 1
    assert message in capsys.readouterr().err
    assert texts(tmp_path) == before


def test_a_build_replaces_the_last_one_and_keeps_what_was_added(tmp_path):
    out = tmp_path / "out"
    destination.publish(fill(tmp_path / "first", {"index.html": "1", "old/page.html": "1"}), out)
    fill(out, {"CNAME": "mine", "notes.html": "mine"})
    destination.publish(fill(tmp_path / "second", {"index.html": "2"}), out)
    after = texts(out)
    assert after.keys() == {destination.RECORD, "index.html", "CNAME", "notes.html"}
    assert after["index.html"] == "2" and not (out / "old").exists()
    with pytest.raises(LpvizError, match=r"notes\.html is in the way"):
        destination.publish(fill(tmp_path / "third", {"index.html": "3", "notes.html": "3"}), out)
    assert texts(out) == after


def test_environments_earlier_sites_and_loops_are_left_out(tmp_path):
    names = ["a.ipynb", "env/pyvenv.cfg", "env/b.md", f"old/{destination.RECORD}", "old/c.ipynb"]
    folder = fill(tmp_path / "mine", dict.fromkeys(names, ""))
    (folder / "loop").symlink_to(tmp_path)
    (folder / "data").symlink_to(fill(tmp_path / "data", {"d.csv": ""}))
    assert sources.own_folder(folder, tmp_path / "stage").pages == ["notebooks/a.ipynb"]
    assert texts(tmp_path / "stage").keys() == {"notebooks/a.ipynb", "notebooks/data/d.csv"}
