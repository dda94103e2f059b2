"""The lectures in real JupyterLab, started by `lpviz lab`, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support import browser
from tests.support.layout import layout_faults, serious_faults
from tests.support.lectures import each_lecture

expect.set_options(timeout=30_000)
FIRST = "01_linear_programs.ipynb"


def work_the_workshop(lab, figure):
    status = figure.locator(".lpviz-status")
    expect(status).to_contain_text("260 at (6, 4)")
    figure.locator(".noUi-handle").press("ArrowRight")
    expect(status).to_contain_text("265 at (13/2, 7/2)")

    # Ticks give the scale. Labour goes from 10 to 9 when its line moves one unit left.
    ticks = [figure.locator(f"text:text-is('{x}')").first.bounding_box()["x"] for x in (2, 4)]
    lab.drag(figure.locator('[data-handle="row-2"]'), (ticks[0] - ticks[1]) / 2, 0)
    expect(status).to_contain_text("255 at (15/2, 3/2)")


def test_slider_drag_keys_hover_and_reset(lab):
    lab.switch_to(FIRST)
    figure = lab.run_all().first
    work_the_workshop(lab, figure)
    lab.page.keyboard.press("ArrowUp")
    expect(figure.locator(".lpviz-status")).not_to_contain_text("255")
    figure.get_by_role("button", name="reset").click()
    expect(figure.locator(".lpviz-status")).to_contain_text("260 at (6, 4)")
    figure.locator('[data-tip^="(3, 7)"]').hover()
    expect(figure.locator(".lpviz-tip")).to_contain_text("row 2 (labour) and row 3 (varnish)")


@pytest.mark.sweep
@each_lecture
def test_every_figure_fits_answers_and_is_accessible(lab, path):
    lab.switch_to(path.name)
    figures = lab.run_all().all()
    assert len(figures) >= 2
    assert layout_faults(lab.page) == []
    heights = [figure.bounding_box()["height"] for figure in figures]
    for figure in figures:
        for control in list(browser.controls(figure).values())[:2]:
            if control.count():  # the other may have taken it away
                browser.time_to_answer(control)  # raises if no new picture comes
    assert lab.page.locator(".lpviz-error, mjx-merror").all_text_contents() == []
    assert layout_faults(lab.page) == []
    assert serious_faults(lab.page) == {}
    heights += [figure.bounding_box()["height"] for figure in figures]
    assert max(heights) <= 560, heights


def test_notebook_7(lab):
    page = lab.page.context.new_page()
    other = browser.Lab(page, lab.address, lab.token, lab.folder)
    other.open(FIRST, app="notebooks")
    work_the_workshop(other, other.run_all().first)
    page.close()
