import json
import subprocess
import sys
from pathlib import Path

import pytest

import lpviz as lv
from lpviz.cli import editions, lab
from tests.support.lectures import NOTEBOOKS, each_lecture

FIRST, SECOND, THIRD = NOTEBOOKS[:3]


def test_lab_never_overwrites(tmp_path):
    mine = tmp_path / FIRST.name
    mine.write_text("my work")
    (tmp_path / SECOND.name).symlink_to(tmp_path / "elsewhere")
    assert editions.copy_lectures(tmp_path) == len(NOTEBOOKS) - 2
    assert editions.copy_lectures(tmp_path) == 0
    assert mine.read_text() == "my work"
    assert not (tmp_path / "elsewhere").exists()


@pytest.mark.parametrize(
    ("words", "folder", "passed"),
    [
        ("", "lpviz-course", ""),
        ("mine --port 9000", "mine", "--port 9000"),
        ("--port 9000", "lpviz-course", "--port 9000"),
        ("--no-browser mine", "mine", "--no-browser"),
        ("-y --port=9000 mine --debug", "mine", "-y --port=9000 --debug"),
        ("--ip 127.0.0.1 --no-browser -- mine", "mine", "--ip 127.0.0.1 --no-browser"),
        ("--notebook-dir=mine", "mine", ""),
        ("--no-browser --ServerApp.root_dir mine", "mine", "--no-browser"),
        ("mine mine/own.ipynb", "mine", "mine/own.ipynb"),
    ],
)
def test_the_folder_that_is_filled_is_the_one_served(words, folder, passed):
    assert lab.sort_words(words.split()) == (Path(folder), Path(folder), passed.split())
    command = lab.jupyter_command(Path(folder), passed.split())
    assert f"--ServerApp.root_dir={Path(folder).resolve()}" in command


def test_a_folder_above_the_lectures_can_be_served():
    folder, root, passed = lab.sort_words(["term/week 1", "--notebook-dir", "term"])
    command = lab.jupyter_command(folder, passed, root)
    assert f"--LabApp.default_url=/lab/tree/week%201/{FIRST.name}" in command


@pytest.mark.parametrize("words", ["mine yours", "mine --notebook-dir=yours"])
def test_two_folders_are_refused(words):
    with pytest.raises(lv.LpvizError, match="name one"):
        lab.sort_words(words.split())


def test_lab_refuses_a_file_for_a_folder(tmp_path):
    (tmp_path / "file").touch()
    command = [sys.executable, "-m", "lpviz", "lab", str(tmp_path / "file")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    assert done.stderr.count("\n") == 1
    assert "is a file" in done.stderr


def copy_of(lecture, folder, editions_on=0, answer=None):
    """A student's copy of this edition or another, run and saved, and perhaps worked in."""
    notebook = json.loads(lecture.read_bytes())
    if editions_on:
        notebook["cells"][0]["source"] = "# Another title"
        notebook["metadata"]["lpviz"]["edition"] += editions_on
        notebook["metadata"]["lpviz"]["fingerprint"] = editions.fingerprint(notebook)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        cell.get("outputs", []).clear()
    if answer:
        notebook["cells"][-1]["source"] += answer
    (folder / lecture.name).write_text(text := json.dumps(notebook))
    return text


def test_older_lectures_are_named_and_left_alone(tmp_path):
    old = copy_of(FIRST, tmp_path, -1)
    copy_of(SECOND, tmp_path, answer="mine")
    copy_of(THIRD, tmp_path, +1)
    _, named, advice = lab.prepare(tmp_path, updating=False)
    assert named.endswith(f"older than the installed lectures: {FIRST.name}")
    assert "--update" in advice
    assert (tmp_path / FIRST.name).read_text() == old


def test_an_update_keeps_all_work_and_nothing_else(tmp_path):
    copy_of(FIRST, tmp_path, -1)
    worked, current = copy_of(SECOND, tmp_path, -1, "mine"), copy_of(THIRD, tmp_path, 0, "mine")
    (tmp_path / NOTEBOOKS[3].name).write_text("{ damaged")
    (tmp_path / f"{SECOND.stem}_yours.ipynb").write_text("last term")
    said = list(lab.prepare(tmp_path, updating=True))
    assert f"{SECOND.name} is updated; your work is in {SECOND.stem}_yours2.ipynb" in said
    own = {path.stem: path.read_text("utf-8") for path in tmp_path.iterdir()}
    assert dict(own.items() - {(path.stem, path.read_text("utf-8")) for path in NOTEBOOKS}) == {
        f"{SECOND.stem}_yours": "last term",
        f"{SECOND.stem}_yours2": worked,
        THIRD.stem: current,
        f"{NOTEBOOKS[3].stem}_yours": "{ damaged",
    }
    assert len(own) == len(NOTEBOOKS) + 3
    assert len(list(lab.prepare(tmp_path, updating=False))) == 1


def test_a_copy_without_a_stamp_is_older(tmp_path):
    notebook = json.loads(FIRST.read_bytes())
    del notebook["metadata"]["lpviz"]
    (tmp_path / FIRST.name).write_text(json.dumps(notebook))
    assert list(editions.older(tmp_path)) == [(tmp_path / FIRST.name, FIRST, False)]


@each_lecture
def test_each_lecture_is_stamped_as_it_stands(path):
    notebook = json.loads(path.read_bytes())
    stamp = editions.stamp(notebook)
    assert stamp["fingerprint"] == editions.fingerprint(notebook), "run make notebooks"
    assert stamp["edition"] > 0
