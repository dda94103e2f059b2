"""One figure under a real mouse, keyboard and finger, in JupyterLab."""

import re

import pytest
from playwright.sync_api import expect

import lpviz as lv
from lpviz.drawing.html import figure_html
from tests.support import browser
from tests.support.figures import send
from tests.support.layout import layout_faults, serious_faults

expect.set_options(timeout=30_000)
TEXT = "max 3x + 2y; wood: 2x + y <= 10; labour: x + y <= 6; paint: -x + 2y <= 6; x, y >= 0"
START = f"import lpviz as lv\nlp = lv.parse({TEXT!r})\n"
# Counts the frames that have come ahead, for the latest lane of each name.
LISTEN = """() => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel, lanes = {};
    window.drawnAhead = {};
    kernel.iopubMessage.connect((_, message) => {
        const {type, lane, name, frames} = message.content.data?.content ?? {};
        if (type === "track") window.drawnAhead[lanes[lane] = name] = 0;
        if (type === "frames") window.drawnAhead[lanes[lane]] += frames.length;
    });
}"""
IS_EXACT = """(root, html) => {
    const frame = document.createElement("template");
    frame.innerHTML = html;
    return root.querySelector(".lpviz-stage").innerHTML === frame.innerHTML;
}"""


def await_frames(lab, name, count):
    lab.page.wait_for_function("([name, n]) => window.drawnAhead[name] >= n", arg=[name, count])


def number(figure, name):
    return figure.locator(f'[data-number="{name}"]')


def tool(figure, name):
    return figure.get_by_role("button", name=name, exact=True)


def scroll(lab, by=0):
    outer = "window.jupyterapp.shell.currentWidget.content.outerNode"
    return lab.page.evaluate(f"by => ({outer}.scrollTop += by, {outer}.scrollTop)", by)


def test_numbers_and_rows_are_lit_dragged_typed_and_undone(lab):
    figure = lab.show("direct.ipynb", START + "lv.explore(lp)", "print('\\n' * 30)")
    page, status, labour = lab.page, figure.locator(".lpviz-status"), number(figure, "b2")
    page.evaluate(LISTEN)
    expect(tool(figure, "undo")).to_be_hidden()
    expect(tool(figure, "reset")).to_be_hidden()

    labour.hover()
    expect(figure.locator('tr.lpviz-lit[data-row="2"]')).to_have_count(1)
    expect(figure.locator('svg .lpviz-lit[data-row="2"]')).not_to_have_count(0)
    expect(figure.locator('.lpviz-lit:not([data-row="2"])')).to_have_count(0)

    # With the kernel cut off, only frames drawn ahead can answer.
    track = lv.explore(lv.parse(TEXT)).view.track("b2")
    await_frames(lab, "b2", 16)
    with lab.distant():
        lab.drag(labour, 21, 0)
        expect(labour).to_have_attribute("data-value", str(track.values[track.index + 3]))
    page.keyboard.press("ArrowLeft")
    expect(labour).to_have_attribute("data-value", str(track.values[track.index + 2]))

    page.keyboard.type("11/2\n")
    expect(status).to_have_text("optimal 31/2 at (9/2, 1)")
    expect(labour).to_be_focused()
    labour.click()
    page.keyboard.type("1/0\n")
    expect(figure.get_by_role("alert")).to_contain_text("division by zero")
    page.keyboard.type("3")
    page.keyboard.press("Escape")
    expect(figure.locator("input:focus")).to_have_count(0)
    for value in track.values[track.index + 2], track.values[track.index + 3], 6:
        page.keyboard.press("Control+z")
        expect(labour).to_have_attribute("data-value", str(value))
    expect(tool(figure, "undo")).to_be_hidden()
    expect(page.locator(".jp-CodeCell:visible").first).to_contain_text("lv.explore")

    x, y = browser.centre(figure.locator('[data-handle="row-2"]'))
    page.mouse.move(x + 4, y)
    await_frames(lab, "row-2", 16)
    with lab.distant():
        page.mouse.down()
        expect(labour).to_have_attribute("data-value", "6")
        page.mouse.move(x - 10, y + 14, steps=4)
        expect(labour).not_to_have_attribute("data-value", "6")
        lowered = labour.get_attribute("data-value")
        assert scroll(lab) != scroll(lab, 80)
        page.mouse.move(x - 10, y + 14.1)
        page.mouse.up()
    scroll(lab, -80)
    tool(figure, "more").click()
    text = figure.get_by_role("textbox", name="the problem as text")
    expect(text).to_have_value(re.compile("labour"))
    assert lv.parse(text.input_value()) == lv.parse(TEXT).replace(b=[10, lowered, 6])
    expect(labour).to_have_attribute("data-value", lowered)
    assert serious_faults(page) == {}
    with page.expect_download(timeout=40_000) as download:
        tool(figure, "save SVG").click()
    assert status.text_content() in download.value.path().read_text()
    page.keyboard.press("Escape")
    expect(text).to_be_hidden()
    tool(figure, "reset").click()
    expect(labour).to_have_attribute("data-value", "6")
    tool(figure, "undo").click()
    expect(labour).to_have_attribute("data-value", lowered)


def test_steps_move_and_end_on_the_exact_frame(lab):
    lp = "lv.parse('max x/k + y; 0 <= x, y <= 1', k=1)"
    cells = START + "lv.explore(lv.simplex(lp))", f"lv.explore(lv.simplex({lp}), k=(0, 2, 1))"
    figure, other = lab.show("steps.ipynb", *cells).all()
    lab.page.evaluate(LISTEN)
    figure.locator('[data-step="next"]').hover()
    await_frames(lab, "#steps", 3)
    with lab.distant():
        places = figure.evaluate(
            """root => {
                const at = () => root.querySelector("[data-current]").getBoundingClientRect().x;
                const before = at();
                root.querySelector('[data-step="next"]').click();
                return [before, at()];
            }"""
        )
        exact = figure_html(lv.explore(lv.simplex(lv.parse(TEXT)), step=1).figure)
        arguments = [figure.element_handle(), exact]
        lab.page.wait_for_function(f"given => ({IS_EXACT})(...given)", arg=arguments)
    assert places[0] < places[1] < figure.locator("[data-current]").bounding_box()["x"]
    expect(tool(figure, "reset")).to_be_visible()
    expect(tool(figure, "undo")).to_be_hidden()
    assert figure.evaluate(IS_EXACT, exact)

    other.locator('[data-step="play"]').click()
    expect(other.locator(".lpviz-status")).to_contain_text("step 3 of 3")
    other.get_by_role("slider", name="k").press("ArrowLeft")
    expect(other.locator(".lpviz-error")).to_contain_text("divides by zero")
    other.get_by_role("slider", name="k").press("ArrowRight")
    expect(other.locator(".lpviz-error")).to_have_count(0)


def test_a_finger_works_a_figure_400_pixels_wide(lab):
    cells = START + "lv.explore(lp)", "lv.explore(lv.simplex(lp))", "lv.explore()"
    figure, run, plane = lab.show("finger.ipynb", *cells).all()
    narrow = lab.page.add_style_tag(content=".lpviz { width: 400px !important }")
    assert layout_faults(lab.page) == []
    tools, sentence = (figure.locator(f".lpviz-{name}") for name in ("tools", "caption"))
    box = tools.bounding_box()
    assert box["y"] + box["height"] <= sentence.bounding_box()["y"]

    def swipe(element, dx, dy, share=0.5):
        """Returns how far the page scrolled."""
        x, y = browser.centre(element)
        before = scroll(lab)
        lab.swipe(x + (share - 0.5) * element.bounding_box()["width"], y, dx, dy)
        return scroll(lab) - before

    for held, name in ('[data-handle="row-2"]', "b2"), ('[data-number="b1"]', "b1"):
        before = number(figure, name).get_attribute("data-value")
        assert swipe(figure.locator(held), 0, -40) == 0
        expect(number(figure, name)).not_to_have_attribute("data-value", before)
    swipe(number(figure, "c1"), 0, 0)
    expect(figure.locator("input:focus")).to_have_value("3")
    lab.page.keyboard.press("Escape")
    assert swipe(run.get_by_role("slider", name="step"), 300, 0) == 0
    expect(run.locator(".lpviz-status")).to_contain_text("step 3 of 3")

    paper = plane.locator(".lpviz-backdrop")
    assert swipe(paper, 0, 60, share=0.3) < 0
    expect(tool(plane, "undo")).to_be_hidden()
    lab.page.wait_for_timeout(500)  # a touch during a fling only stops it
    swipe(paper, 0, 0, share=0.3)
    expect(tool(plane, "undo")).to_be_visible()
    narrow.evaluate("style => style.remove()")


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
    figure = lab.show("ahead.ipynb", f"import lpviz as lv\nlv.explore({lp}, b=(0, 200, 1))")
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


def test_a_click_that_was_pointed_at_needs_no_kernel_and_happens_once(lab):
    figure = lab.show("click.ipynb", START + "lv.explore(lp)")
    lab.page.evaluate(LISTEN)
    status, sense = figure.locator(".lpviz-status"), figure.locator('[data-click="edit-sense"]')
    sense.hover()
    await_frames(lab, "#click edit-sense", 1)
    with lab.distant():
        sense.click()
        expect(status).to_have_text("optimal 0 at (0, 0)")
    expect(tool(figure, "undo")).to_be_visible()
    expect(sense).to_have_text("minimise")
    sense.dblclick()
    tool(figure, "undo").click()
    expect(status).to_have_text("optimal 16 at (4, 2)")


def test_a_free_point_moves_on_its_grid_with_no_kernel_and_stops_at_a_wall(lab):
    cities = "{'a': (0, 0), 'b': (2, 0), 'c': (40, 0), 'd': (9, 30)}"
    point = "lv.explore(lp, view='point', at=('1/3', '4/3'))"
    cells = START + point, f"lv.explore(lv.shortest_tour({cities}), step=-1)"
    figure, tour = lab.show("grid.ipynb", *cells).all()
    lab.page.evaluate(LISTEN)
    plain = lv.explore(lv.parse(TEXT), view="point", at=("1/3", "4/3"))
    status, handle = figure.locator(".lpviz-status"), figure.locator('[data-handle="at"]')
    x, y = browser.centre(handle)
    lab.page.mouse.move(x, y)
    await_frames(lab, "at", 25)
    box = figure.locator(".lpviz-backdrop").bounding_box()
    to = (x + 14 - box["x"]) / box["width"], 1 - (y - 9 - box["y"]) / box["height"]
    with lab.distant():
        lab.drag(handle, 14, -9)
        send(plain, type="drag", handle="at", to=to, by=[0, 0])
        expect(status).to_have_text(repr(plain))
    for key, by in ("ArrowUp", [0, 1]), ("Shift+ArrowRight", [5, 0]):
        lab.page.keyboard.press(key)
        send(plain, type="keys", handle="at", by=by)
        expect(status).to_have_text(repr(plain))

    # The second press is refused, since b is there, so the third starts from beside b.
    for key in "ArrowRight", "ArrowRight", "ArrowUp":
        tour.locator('[data-handle="city-1"]').press(key)
        lab.page.wait_for_timeout(700)
    a, b = (browser.centre(tour.locator(f'[data-handle="city-{k}"]')) for k in (1, 2))
    assert b[0] - a[0] == pytest.approx(b[1] - a[1], abs=1) and b[0] - a[0] > 5


def test_a_solid_turns_by_keys_with_no_kernel_and_freely_by_pointer(lab):
    call = "lv.explore(lv.examples.T, azimuth=30, elevation=15)"
    figure = lab.show("solid.ipynb", f"import lpviz as lv\n{call}")
    lab.page.evaluate(LISTEN)
    plain = lv.explore(lv.examples.T, azimuth=30, elevation=15)
    paths = "root => [...root.querySelectorAll('[data-scene] path')].map(p => p.getAttribute('d'))"

    def await_plain():
        wanted = re.findall(r' d="([^"]*)"', plain.canvas.frame["html"])
        test = f"([root, wanted]) => String(({paths})(root)) === String(wanted)"
        lab.page.wait_for_function(test, arg=[figure.element_handle(), wanted], timeout=30_000)

    solid = figure.locator('[data-handle="turn"]')
    solid.press("ArrowRight")
    await_frames(lab, "turn", 40)
    with lab.distant():
        solid.press("ArrowUp")
        send(plain, type="keys", handle="turn", by=[1, 1])
        await_plain()
    by = [8 / solid.bounding_box()["width"], 0]
    lab.drag(solid, 8, 0, steps=1)
    send(plain, type="drag", handle="turn", to=[0.5, 0.5], by=by)
    await_plain()


def test_the_layout_check_sees_each_fault(lab):
    page = lab.page.context.new_page()
    page.set_content(
        """<div class="lpviz"><div style="overflow-x: auto; width: 30px">wide_table_row</div>
        <svg width="200" height="99"><text y="20">one</text><text x="5" y="22">two</text>
        <text x="190" y="60">edge</text><text y="80">fine</text></svg></div>"""
    )
    assert layout_faults(page) == ["cut off: wide_table_row", "two covers one", "outside: edge"]
    page.close()


def test_a_table_is_fitted_again_when_a_late_font_widens_it(lab):
    # Beside a solid the table is the shorter part, so the figure's own size does not change.
    bakery = "max 5 cakes + 4 pies + 4 buns; cakes + 2 pies + 2 buns <= 14; all >= 0"
    lab.show("font.ipynb", f"import lpviz as lv\nlv.explore(lv.parse({bakery!r}))")
    assert layout_faults(lab.page) == []
    wider = lab.page.add_style_tag(content=".lpviz-table { letter-spacing: 2px }")
    faults = layout_faults(lab.page)
    wider.evaluate("style => style.remove()")
    assert faults == []


def test_long_names_leave_tables_whole_sliders_long_and_pictures_still(lab, tmp_path):
    farm = "max 125 corn_acres + 187.5 bean_acres; 3 corn_acres + 7 bean_acres <= 2875; all >= 0"
    named = "max x; x <= acres_of_corn + acres_of_beans + acres_of_barley + acres_of_wheat; x >= 0"
    values = dict.fromkeys(re.findall(r"acres_\w+", named), 1)
    figures = lab.show(
        "long.ipynb",
        f"import lpviz as lv\nfarm = lv.parse({farm!r})\nlv.explore(lv.simplex(farm))",
        "lv.explore(lv.sensitivity(farm))",
        f"lv.explore(lv.parse({named!r}, **{values}))",
    )
    figure, _, sliders = figures.all()
    assert layout_faults(lab.page) == []
    assert (
        min(track.bounding_box()["width"] for track in sliders.locator(".noUi-target").all()) > 50
    )

    picture = figure.locator("[data-scene]").first
    picture.scroll_into_view_if_needed()
    before = picture.bounding_box()
    if not (notation := figure.locator(".widget-dropdown", has_text="notation")).is_visible():
        figure.get_by_role("button", name="more").click()
    notation.locator("select").select_option("revised")
    expect(figure).to_contain_text("basis")
    assert layout_faults(lab.page) == []
    assert picture.bounding_box() == pytest.approx(before, abs=0.5)

    lv.save(lv.sensitivity(lv.parse(farm)), tmp_path / "farm.html")
    page = lab.page.context.new_page()
    page.goto((tmp_path / "farm.html").as_uri())
    assert layout_faults(page) == []
    page.close()
