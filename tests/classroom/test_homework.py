"""An assignment's whole way through nbgrader."""

import csv
import shutil
import subprocess

import nbformat
import pytest

import lpviz as lv
from lpviz.cli import main
from tests.support import classroom
from tests.support.shared import ROOT

pytestmark = pytest.mark.classroom


def nbgrader(course, *words):
    options = {"cwd": course, "env": classroom.environment(), "capture_output": True, "text": True}
    done = subprocess.run([classroom.VENV / "bin" / "nbgrader", *words], check=False, **options)
    assert done.returncode == 0, done.stderr


def hand_in(course, name, student, typed, answers):
    notebook = nbformat.read(course / "release" / name / f"{name}.ipynb", 4)
    blanks = [cell for cell in notebook.cells if cell.metadata.get("nbgrader", {}).get("solution")]
    for cell, answer in zip(blanks, answers, strict=False):
        cell.source = f"answer = {answer!r}"
    for cell in notebook.cells:
        cell.source = cell.source.replace('student_id("")', f"student_id({typed!r})")
    (folder := course / "submitted" / student / name).mkdir(parents=True)
    nbformat.write(notebook, folder / f"{name}.ipynb")


def marks(course, name):
    nbgrader(course, "autograde", name)
    nbgrader(course, "export")
    with (course / "grades.csv").open() as table:
        return {
            row["student_id"]: (row["score"], row["max_score"]) for row in csv.DictReader(table)
        }


def week4_answers(student):
    methods = enumerate(("simplex", "tableau"), 1)
    steps = [lv.quiz.practice(method, f"week4 {k} {student}").solution for k, method in methods]
    best = lv.solve(lv.examples.random_problem(f"week4 3 {student}", n=3)).x
    return [*steps, tuple(map(str, best))]


def test_the_example_is_released_answered_and_marked(tmp_path):
    course = shutil.copytree(ROOT / "classroom" / "homework", tmp_path / "course")
    nbgrader(course, "generate_assignment", "week4")
    released = (course / "release/week4/week4.ipynb").read_text("utf-8")
    assert not any(word in released for word in ("SOLUTION", "HIDDEN", ".solution", "assert"))
    first, second, _ = week4_answers("s2")
    hand_in(course, "week4", "S1", " s1", week4_answers("s1"))
    hand_in(course, "week4", "s2", "s2", [first, second[:1], (0, 0, 0)])
    hand_in(course, "week4", "s3", "", [])
    hand_in(course, "week4", "s4", "s1", week4_answers("s1"))  # a copy of the first one's work
    scores = {"S1": "12.0", "s2": "5.0", "s3": "0.0", "s4": "0.0"}
    assert marks(course, "week4") == {name: (score, "12.0") for name, score in scores.items()}


def test_a_teachers_own_assignment_is_marked_too(tmp_path):
    assert main(["homework", str(tmp_path), "own", "phase_one", "phase_one", "--points", "3"]) == 0
    nbgrader(tmp_path, "generate_assignment", "own")
    hand_in(tmp_path, "own", "s1", "s1", [lv.quiz.practice("phase_one", "own 1 s1").solution] * 2)
    assert marks(tmp_path, "own") == {"s1": ("3.0", "6.0")}
