import re
import tomllib

import lpviz as lv
from lpviz.quiz.drills import methods
from tests.support.shared import ROOT


def test_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    conda = set(re.findall(r"^  - (\S+[<>=]\S+)$", (ROOT / "environment.yml").read_text(), re.M))
    needed = {line.partition(";")[0] for line in project["dependencies"]}
    needed.add("python" + project["requires-python"])
    assert needed <= conda <= needed | set(project["optional-dependencies"]["test"])


def test_the_reference_lists_every_public_name():
    listed = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "reference.md").read_text("utf-8")))
    assert set(lv.__all__) <= listed


def test_the_page_for_teachers_lists_every_method_to_practise():
    listed = re.findall(r"`(\w+)`", (ROOT / "docs" / "teaching.md").read_text("utf-8"))
    assert set(methods()) <= set(listed)


def test_every_link_between_pages_leads_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("notebooks/*.ipynb")]
    for page in pages:
        for target in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|gif))", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
