import pytest
from playwright.sync_api import sync_playwright

from tests.support import browser, classroom
from tests.support.lectures import NOTEBOOKS
from tests.support.tools import require

pytestmark = pytest.mark.classroom
_EDIT_AND_SAVE = """async text => {
    const panel = window.jupyterapp.shell.currentWidget;
    panel.content.model.cells.get(0).sharedModel.setSource(text);
    await panel.context.save();
}"""


def test_two_students_each_work_live_in_a_copy_of_their_own(tmp_path):
    path = require(browser.find_chromium(), "Chromium")
    with classroom.hub(tmp_path) as hub, sync_playwright() as playwright:
        earlier = hub.homes / "second" / "lpviz-course" / NOTEBOOKS[1].name
        earlier.parent.mkdir(parents=True)
        earlier.write_text("last week's work")
        chromium = playwright.chromium.launch(executable_path=path, args=browser.QUIET)
        labs = {name: hub.log_in(chromium, name) for name in ("first", "second")}
        for name, lab in labs.items():
            held = {path.name for path in (lab.folder / "lpviz-course").glob("*.ipynb")}
            assert held == {path.name for path in NOTEBOOKS}
            lab.page.evaluate(_EDIT_AND_SAVE, f"The notes of {name}")
            source = "import lpviz as lv\nlv.explore(lv.examples.P, b3=(100, 400))"
            figure = lab.show("own.ipynb", source, "print(lv.quiz.student_id('another'))")
            caption = figure.locator(".lpviz-caption")
            assert "1900" in caption.inner_text()
            browser.time_to_answer(browser.controls(figure)["slider"], "ArrowLeft")
            assert "1900" not in caption.inner_text()
            assert lab.page.locator(".jp-OutputArea-output").last.inner_text().strip() == name
        for name, lab in labs.items():
            assert f"The notes of {name}" in (lab.folder / classroom.FIRST).read_text("utf-8")
        assert earlier.read_text() == "last week's work"
        asked = labs["first"].page.request.get(f"{hub.address}user/second/api/contents")
        assert asked.status in (403, 404)
        chromium.close()
