import re
import subprocess
import sys
import tomllib

import lpviz as lv
from lpviz.cli import lab
from tests.support.shared import ROOT


def test_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    conda = set(re.findall(r"^  - (\S+[<>=]\S+)$", (ROOT / "environment.yml").read_text(), re.M))
    needed = {*project["dependencies"], "python" + project["requires-python"]}
    assert needed <= conda <= needed | set(project["optional-dependencies"]["test"])


def test_lab_never_overwrites(tmp_path):
    mine = tmp_path / lab.lectures()[0].name
    mine.write_text("my work")
    (tmp_path / lab.lectures()[1].name).symlink_to(tmp_path / "elsewhere")
    assert lab.copy_lectures(tmp_path) == len(lab.lectures()) - 2
    assert lab.copy_lectures(tmp_path) == 0
    assert mine.read_text() == "my work"
    assert not (tmp_path / "elsewhere").exists()


def test_lab_passes_arguments_on(tmp_path):
    command = lab.jupyter_command(tmp_path, ["--port", "9000", "--notebook-dir=other"])
    assert command[-3:] == ["--port", "9000", "--notebook-dir=other"]
    assert not any("root_dir" in word for word in command)


def test_lab_refuses_a_file_for_a_folder(tmp_path):
    (tmp_path / "file").touch()
    command = [sys.executable, "-m", "lpviz", "lab", str(tmp_path / "file")]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0
    assert done.stderr.count("\n") == 1
    assert "is a file" in done.stderr


def test_the_reference_lists_every_public_name():
    listed = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "reference.md").read_text("utf-8")))
    assert set(lv.__all__) <= listed


def test_every_link_between_pages_leads_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.ipynb")]
    for page in pages:
        for target in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|gif))", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
