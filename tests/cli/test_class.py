"""The commands for a class, as far as they go without nbgrader or a hub."""

import json

import nbformat
import pytest

import lpviz as lv
from lpviz.cli import main
from tests.support.lectures import NOTEBOOKS, PATHS, read


def answered(path, folder, *feedbacks):
    """A student's copy, in which the first exercises were run with these outcomes."""
    notebook = read(path)
    checks = [
        cell for cell in notebook.cells if "lv.quiz.check(" in cell.source and "outputs" in cell
    ]
    for cell, feedback in zip(checks, feedbacks, strict=False):
        shown = nbformat.v4.new_output("execute_result", {"text/plain": repr(feedback)})
        failed = nbformat.v4.new_output("error", ename="NameError", evalue="x", traceback=[])
        cell.outputs = [failed] if feedback is NameError else [shown]
    nbformat.write(notebook, folder / path.name)


def test_progress_lists_each_exercise_by_its_number(tmp_path, capsys):
    right, wrong = (lv.quiz.number(1, given) for given in (1, 2))
    mine = lv.quiz.practice("simplex", 1)
    answered(
        PATHS[4], tmp_path, right, right, wrong, mine.check(mine.solution[:1]), NameError, right
    )
    assert main(["progress", str(tmp_path)]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "lecture            right  wrong  begun  untried",
        "04_simplex_method  1-2 6  3 5    4      7-8",
        "Of 8 exercises: 3 right, 2 wrong, 1 begun, 2 untried.",
    ]


def test_a_fresh_copy_is_all_untried(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["copy"]) == main(["progress"]) == 0
    cells = (cell for path in PATHS for cell in read(path).cells if cell.cell_type == "code")
    total = sum("lv.quiz.check(" in cell.source for cell in cells)
    said = capsys.readouterr().out
    assert f"{len(NOTEBOOKS)} lectures copied" in said
    assert f"Of {total} exercises: 0 right, 0 wrong, 0 begun, {total} untried." in said


def test_progress_reads_what_it_can_and_runs_nothing(tmp_path, capsys):
    (week := tmp_path / "week 1").mkdir()
    (hidden := tmp_path / ".ipynb_checkpoints").mkdir()
    answered(PATHS[4], hidden, lv.quiz.number(1, 1))
    (tmp_path / "damaged.ipynb").write_text("{ no")
    printed = [{"output_type": "stream", "text": ["working\n", "✓ Correct.\n"]}]
    cells = [
        {"cell_type": "code", "source": "exit()\nprint(lv.quiz.number(1, 1))", "outputs": printed},
        {"cell_type": "code", "source": ["# lv.quiz.number(1, 1)"], "outputs": []},
        {"cell_type": "code", "source": "lv.quiz.optimum(p, ...)", "outputs": []},
    ]
    (week / "own.ipynb").write_text(json.dumps({"cells": cells}), encoding="utf-8-sig")
    assert main(["progress", str(tmp_path)]) == 0
    _, row, total, unread = capsys.readouterr().out.splitlines()
    assert row.split() == ["week", "1/own", "1", "-", "-", "2"]
    assert total.startswith("Of 2 exercises: 1 right")
    assert unread.startswith("damaged cannot be read")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["progress", "absent"], "there is no folder absent"),
        (["progress"], "holds no notebook"),
        (["homework", "course", "../up", "simplex"], "NAME is '../up'"),
        (["homework", "course", "one", 'simplex")'], "method is"),
        (["homework", "course", "one", "simplex", "--points", "0"], "--points is 0"),
    ],
)
def test_bad_words_are_named_and_nothing_is_written(words, cause, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(words) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_homework_replaces_nothing(tmp_path, capsys):
    (config := tmp_path / "nbgrader_config.py").write_text("mine")
    words = ["homework", str(tmp_path), "week1", "simplex"]
    assert main(words) == 0
    nbformat.validate(read(written := tmp_path / "source/week1/week1.ipynb"))
    written.write_text("changed")
    assert main(words) == 1
    assert "is there already" in capsys.readouterr().err
    assert (config.read_text(), written.read_text()) == ("mine", "changed")


def test_a_student_is_known_by_the_marker_then_the_hub_then_the_typed_id(tmp_path, monkeypatch):
    monkeypatch.delenv("JUPYTERHUB_USER", raising=False)
    with pytest.raises(lv.LpvizError, match="type your student ID"):
        lv.quiz.student_id(" ")
    assert (lv.quiz.student_id(" S7 "), lv.quiz.student_id(42)) == ("s7", "42")
    monkeypatch.setenv("JUPYTERHUB_USER", "s8")
    assert lv.quiz.student_id("s7") == "s8"
    (folder := tmp_path / "s9" / "week1").mkdir(parents=True)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert lv.quiz.student_id("s7") == "s9"
