"""The course in the browser's kernel. One page and one kernel serve every test."""

import json
from urllib.parse import urlsplit

import pytest

from tests.support import browser, live
from tests.support.lectures import PATHS, each_lecture, read
from tests.support.tools import require

pytestmark = pytest.mark.site
FIRST = next(path for path in PATHS if path.name.startswith("01"))
# A cell with one of these tags must run, but may say something else than was saved.
MAY_DIFFER = {"differs-in-browser", "nbval-ignore-output"}


@pytest.fixture(scope="module")
def reader(site):
    require(browser.find_chromium(), "Chromium")
    with live.chromium() as chromium:
        reader = live.Reader(chromium)
        reader.open(site.url, FIRST.name)
        reader.fetched_at_first = {name for name in ("numpy", "sympy") if reader.has_fetched(name)}
        yield reader


def test_a_lecture_opens_running_and_unchanged(reader):
    found, saved = reader.cells(), read(FIRST).cells
    assert [cell["source"] for cell in found] == [cell.source for cell in saved]
    live_figures = sum("widget-view" in json.dumps(cell.get("outputs", "")) for cell in found)
    assert live_figures == sum("lv.explore(" in c.source for c in saved if c.cell_type == "code")
    assert not [cell for cell in found if live.errors(cell.get("outputs", []))]
    assert (
        reader.page.locator(".jp-Notebook h1").first.bounding_box()["y"] > 0
    )  # and it stays at its top
    assert not reader.fetched_at_first


def test_a_slider_moves_and_python_knows(reader):
    figure = reader.page.locator(".lpviz:has(.lpviz-controls .noUi-handle:visible)").first
    line = figure.locator(".lpviz-status")
    before = line.text_content()
    browser.time_to_answer(figure.locator(".noUi-handle:visible").first)
    assert line.text_content() != before
    figures = "__import__('lpviz.widgets.cells').widgets.cells._FIGURES.values()"
    assert repr(line.text_content())[1:-1] in live.words(reader.run(f"print(*{figures})")[0])[0]


def test_figures_have_their_fonts_and_offer_only_what_works(reader):
    fonts = reader.page.evaluate("() => [...document.fonts].map(f => `${f.family} ${f.status}`)")
    assert fonts.count("lpviz-maths loaded") >= 2
    figure = reader.page.locator(".lpviz:has(.lpviz-canvas)").first
    figure.get_by_role("button", name="more").click()
    with reader.page.expect_download() as download:
        figure.get_by_role("button", name="save SVG").click()
    assert download.value.path().read_text("utf-8").startswith("<svg")
    assert not figure.get_by_role("button", name="save PNG").count()


@each_lecture
def test_a_lecture_says_what_was_saved(reader, path):
    cells = [cell for cell in read(path).cells if cell.cell_type == "code"]
    *results, _ = reader.run(*(cell.source for cell in cells), "%reset -f")
    for cell, outputs in zip(cells, results, strict=True):
        tags = set(cell.metadata.get("tags", ()))
        assert "raises-exception" in tags or not live.errors(outputs), cell.source
        if not tags & MAY_DIFFER:
            assert live.words(outputs) == live.words(cell.outputs), cell.source


def test_no_other_host_was_asked(reader, site):
    assert reader.has_fetched("ipython")  # so the worker's requests are seen too
    assert reader.hosts() == {urlsplit(site.url).netloc}
