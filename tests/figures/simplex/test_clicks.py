"""Pivoting by hand with a real mouse and keyboard, in JupyterLab."""

from playwright.sync_api import expect

from tests.support import browser
from tests.support.tools import require


def test_entries_rings_and_buttons_answer(tmp_path):
    require(browser.find_chromium(), "Chromium")
    with browser.lab(tmp_path) as lab:
        source = "import lpviz as lv\nlv.explore(lv.examples.P, view='pivot')"
        browser.write_notebook(lab.folder / "hand.ipynb", source)
        lab.open("hand.ipynb")
        figure = lab.run_all()

        def says(words):
            expect(figure.locator(".lpviz-caption")).to_contain_text(words, timeout=30_000)

        def target(*words, within="table"):
            return figure.locator(f'{within} [data-click="{chr(9).join(words)}"]').first

        target("pivot", "x2", "x3").click()
        says("the pivot is zero")
        target("pivot", "x1", "x5").click()
        says("goes too far")
        figure.get_by_role("button", name="take back").click()
        says("can improve z = 0")
        target("pivot", "x2", "x4", within="svg").click()
        says("from 0 to 1800")
        target("enter", "x1").click()
        says("Which row stops it first?")
        target("leave", "x5").press("Enter")
        says("so this point is optimal")
