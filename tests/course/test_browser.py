"""The lectures in real JupyterLab, started by `lpviz lab`, in Chromium."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import lpviz as lv
from tests.support import browser
from tests.support.layout import layout_faults
from tests.support.lectures import each_lecture

expect.set_options(timeout=30_000)
FIRST = "01_linear_programs.ipynb"


def work_the_workshop(lab, figure):
    caption = figure.locator(".lpviz-caption")
    expect(caption).to_contain_text("260 at (6, 4)")
    figure.locator(".noUi-handle").press("ArrowRight")
    expect(caption).to_contain_text("265 at (13/2, 7/2)")

    # Ticks give the scale. Labour goes from 10 to 9 when its line moves one unit left.
    ticks = [figure.locator(f"text:text-is('{x}')").first.bounding_box()["x"] for x in (2, 4)]
    lab.drag(figure.locator('[data-handle="row-2"]'), (ticks[0] - ticks[1]) / 2, 0)
    expect(caption).to_contain_text("255 at (15/2, 3/2)")


def test_slider_drag_keys_hover_and_reset(lab):
    lab.switch_to(FIRST)
    figure = lab.run_all().first
    work_the_workshop(lab, figure)
    lab.page.keyboard.press("ArrowUp")
    expect(figure.locator(".lpviz-caption")).not_to_contain_text("255")
    figure.get_by_role("button", name="reset").click()
    expect(figure.locator(".lpviz-caption")).to_contain_text("260 at (6, 4)")
    figure.locator('[data-tip^="(3, 7)"]').hover()
    expect(figure.locator(".lpviz-tip")).to_contain_text("row 2 (labour) and row 3 (varnish)")


# Presses a key on the slider, and returns each summary that appears until the page is quiet.
PRESS = """async (root, [key, times, quiet]) => {
    const line = root.querySelector(".lpviz-status"), seen = [];
    const watch = new MutationObserver(() => seen.push(line.textContent));
    watch.observe(line, {childList: true});
    const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
    for (let k = 0; k < times; k++) {
        if (k) await pause(k % 7 * 3);
        root.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key}));
    }
    // No message from the kernel can come in between microtasks.
    for (let k = 0; k < 5; k++) await null;
    if (quiet) await pause(quiet);
    watch.disconnect();
    return seen;
}"""


def test_frames_drawn_ahead_come_at_once_in_order_and_never_stale(lab):
    lp = "lv.parse('max x + y; x <= b; x >= 0; 0 <= y <= 100', b=1)"
    browser.write_notebook(
        lab.folder / "ahead.ipynb", f"import lpviz as lv\nlv.explore({lp}, b=(0, 200, 1))"
    )
    lab.switch_to("ahead.ipynb")
    figure = lab.run_all()
    status = figure.locator(".lpviz-status")

    def press(key, times=1, quiet=0):
        return [int(line.split()[1]) for line in figure.evaluate(PRESS, [key, times, quiet])]

    seen = press("ArrowRight", 120, quiet=500)
    assert seen == sorted(seen)
    expect(status).to_contain_text("optimal 221 at")
    for _ in range(30):  # a busy machine may take a while to draw ahead
        press("ArrowLeft", quiet=300)
        if at_once := press("ArrowRight"):
            break
    assert at_once == [221]

    figure.locator('[data-handle="high-2"]').press("ArrowDown")
    expect(status).not_to_contain_text("optimal 221 at")
    lowered = int(status.text_content().split()[1])
    assert set(press("ArrowRight", quiet=500)) <= {lowered + 1}
    expect(status).to_contain_text(f"optimal {lowered + 1} at")


def test_errors_show_in_the_figure_and_play_reaches_the_end(lab):
    lp = "lv.parse('max x/k + y; 0 <= x, y <= 1', k=1)"
    browser.write_notebook(
        lab.folder / "own.ipynb", f"import lpviz as lv\nlv.explore(lv.simplex({lp}), k=(0, 2, 1))"
    )
    lab.switch_to("own.ipynb")
    figure = lab.run_all()
    figure.get_by_role("button", name="play or pause").click()
    expect(figure.locator(".lpviz-caption")).to_contain_text("z = 2 is optimal")
    figure.get_by_role("slider", name="k").press("ArrowLeft")
    expect(figure.locator(".lpviz-error")).to_contain_text("divides by zero")


def serious_faults(page):
    """What axe-core finds in the widgets, with the first place of each fault."""
    results = Axe().run(page, context=".lpviz").response["violations"]
    serious = (fault for fault in results if fault["impact"] in ("serious", "critical"))
    return {fault["id"]: fault["nodes"][0]["html"][:200] for fault in serious}


def test_the_layout_check_sees_each_fault(lab):
    page = lab.page.context.new_page()
    page.set_content(
        """<div class="lpviz"><div style="overflow-x: auto; width: 30px">wide_table_row</div>
        <svg width="200" height="99"><text y="20">one</text><text x="5" y="22">two</text>
        <text x="190" y="60">edge</text><text y="80">fine</text></svg></div>"""
    )
    assert layout_faults(page) == ["cut off: wide_table_row", "two covers one", "outside: edge"]
    page.close()


def test_long_names_leave_tables_whole_sliders_long_and_pictures_still(lab, tmp_path):
    farm = "max 125 corn_acres + 187.5 bean_acres; 3 corn_acres + 7 bean_acres <= 2875; all >= 0"
    roads = [("Amsterdam", "Frankfurt", k) for k in range(1, 5)]
    browser.write_notebook(
        lab.folder / "long.ipynb",
        f"import lpviz as lv\nfarm = lv.parse({farm!r})\nlv.explore(lv.simplex(farm))",
        "lv.explore(lv.sensitivity(farm))",
        f"lv.explore(lv.max_flow({roads}, 'Amsterdam', 'Frankfurt'))",
    )
    lab.switch_to("long.ipynb")
    figure, _, flow = lab.run_all().all()
    assert layout_faults(lab.page) == []
    assert min(track.bounding_box()["width"] for track in flow.locator(".noUi-target").all()) > 50

    picture = figure.locator("svg").first
    before = picture.bounding_box()
    figure.locator("select").first.select_option("revised")
    expect(figure).to_contain_text("basis")
    assert layout_faults(lab.page) == []
    assert picture.bounding_box() == pytest.approx(before, abs=0.5)

    lv.save(lv.sensitivity(lv.parse(farm)), tmp_path / "farm.html")
    page = lab.page.context.new_page()
    page.goto((tmp_path / "farm.html").as_uri())
    assert layout_faults(page) == []
    page.close()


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
