"""Saved pages in real browsers. The live widget moves and lights with the same scripts."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

import lpviz as lv
from lpviz.drawing.figure import Figure
from lpviz.drawing.html import figure_html
from lpviz.drawing.page import page as page_text
from tests.support.browser import QUIET, Lab, find_chromium, server, write_notebook
from tests.support.firefox import firefox
from tests.support.layout import layout_faults
from tests.support.run import WALK, figure
from tests.support.tools import require

NEXT, BACK, PLAY = (f'[data-step="{name}"]' for name in ("next", "back", "play"))
THUMB = '[role="slider"]'
IS_AT = """k => stage.innerHTML === frames[k].html
    && document.querySelector("[role=slider]").getAttribute("aria-valuenow") == k"""
# Notes where the point is, in the scene's pixels, after each paint.
WATCH = """() => {
    window.where = key => {
        const origin = stage.querySelector(".lpviz-backdrop").getScreenCTM();
        const box = stage.querySelector(`[data-key="${key}"]`).getBoundingClientRect();
        const [x, y] = [box.x + box.width / 2 - origin.e, box.y + box.height / 2 - origin.f];
        return [x, y].map(value => Math.round(value / origin.a));
    };
    window.places = [];
    const all = {subtree: true, attributes: true, childList: true};
    new MutationObserver(() => places.push(where("current"))).observe(stage, all);
}"""
LIT = "() => [...document.querySelectorAll('.lpviz-lit')].map(e => e.tagName + e.dataset.row)"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    path, steps = tmp_path_factory.mktemp("page") / "run.html", list(range(len(WALK)))
    settings = {"marks": ["start", "<b>", "pivot 2", "optimal"], "seconds": 0.05}
    text = page_text(list(map(figure, steps)), steps, "run", settings, 0)
    path.write_text(f"{text}<script>const stage = card.firstElementChild</script>", "utf-8")
    return path.as_uri()


@pytest.fixture(scope="module")
def chromium():
    program = require(find_chromium(), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(chromium, address):
    page, errors, requests = chromium.new_page(has_touch=True), [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: errors.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    yield page
    page.close()
    assert (errors, requests) == ([], [address])


def check_motion_and_lighting(page):
    page.evaluate(WATCH)
    page.click(NEXT)
    page.wait_for_function(IS_AT, arg=1)
    xs, ys = zip(*page.evaluate("() => places"), strict=True)
    assert any(100 < x < 300 for x in xs) and list(xs) == sorted(xs)
    assert set(ys) == {300} and xs[-1] == 300

    half = page.evaluate(
        """() => {
            const host = hostOf(frames);
            host.blend(frames[0], frames[1], 0.5);
            const find = key => stage.querySelector(`[data-key="${key}"]`);
            const holds = (x, y) => find("region").isPointInFill(new DOMPoint(x, y));
            const zs = [...stage.querySelectorAll("text")].filter(e => /^z/.test(e.textContent));
            const found = {
                point: where("current"), trail: where("trail"), child: where("child"),
                circle: Math.round(find("ellipse").getBBox().width),
                corner: [holds(280, 120), holds(270, 130), holds(101, 101), holds(299, 299)],
                meter: stage.querySelector(".lpviz-meter > *").style.width,
                labels: zs.map(label => getComputedStyle(label).display),
                sentence: stage.querySelector(".lpviz-caption").textContent,
            };
            host.show(frames[1]);
            return found;
        }"""
    )
    assert half == {
        "point": [200, 300],
        "trail": [150, 300],
        "child": [150, 40],
        "circle": 50,
        "corner": [False, True, True, True],
        "meter": "87.5%",
        "labels": ["none", "none"],
        "sentence": "Step 1 uses wood.",
    }

    page.hover('tr[data-row="1"]')
    lit = set(page.evaluate(LIT))
    assert lit >= {"g1", "text1", "TR1", "SPAN1"} and all(name.endswith("1") for name in lit)
    page.press(THUMB, "ArrowRight")
    page.wait_for_function("() => !stage.querySelector('[opacity]') && where('current')[1] === 200")
    assert set(page.evaluate(LIT)) == lit
    page.hover(PLAY)
    assert page.evaluate(IS_AT, 2)


def test_motion_and_lighting(page):
    check_motion_and_lighting(page)
    page.tap('tr[data-row="2"]')
    assert set(page.evaluate(LIT)) == {"TR2", "TD2"}


def test_a_saved_page_and_a_live_figure_in_firefox(address, tmp_path):
    def says(k, words):
        line = f"document.querySelectorAll('.lpviz-status')[{k}]?.textContent"
        page.wait_for_function(f"words => RegExp(words).test({line})", words)

    with firefox(tmp_path / "firefox") as page:
        page.goto(address)
        check_motion_and_lighting(page)
        assert page.errors == []

        with server(tmp_path) as (home, token):
            lab = Lab(page, home, token, tmp_path / "course")
            lp = "lp = lv.parse('max 2x + y; x <= b; y <= 10; x, y >= 0', b=4)"
            cells = f"import lpviz as lv\n{lp}\nlv.explore(lp, b=(0, 9, 1))"
            write_notebook(lab.folder / "own.ipynb", cells, "lv.explore(lv.simplex(lp))")
            lab.open("own.ipynb")
            page.evaluate("() => void jupyterapp.commands.execute('notebook:run-all-cells')")
            page.wait_for_function("next => document.querySelector(next)", NEXT)
            says(0, "optimal 18 at")
            page.press(".noUi-handle", "ArrowRight")
            says(0, "optimal 20 at")
            page.press('[data-number="b2"]', "ArrowRight")
            says(0, r"at \(5, (?!10\))")
            page.press(NEXT, "Enter")
            says(1, "^step 1 of")


def test_the_timeline(page):
    assert page.locator(".lpviz-tick").all_inner_texts() == ["start", "<b>", "pivot 2", "optimal"]
    assert page.is_disabled(BACK)
    presses = """next => [1, 2].map(() => {
        document.querySelector(next).click();
        return stage.querySelector(".lpviz-caption").textContent;
    })"""
    assert page.evaluate(presses, NEXT) == ["Step 1 uses wood.", "Step 2 uses wood."]
    page.wait_for_function(IS_AT, arg=2)

    page.evaluate(WATCH)
    rail = page.locator(".lpviz-rail").bounding_box()
    page.hover(THUMB)
    page.mouse.down()
    page.mouse.move(rail["x"] + rail["width"] / 4, rail["y"], steps=4)
    assert page.evaluate("where('current')") == pytest.approx([250, 300], abs=1)
    page.mouse.up()
    page.wait_for_function(IS_AT, arg=1)

    page.click(PLAY)
    page.wait_for_function(IS_AT, arg=3)
    assert page.is_disabled(NEXT) and page.get_attribute(PLAY, "aria-pressed") == "false"

    page.emulate_media(reduced_motion="reduce")
    page.evaluate("places = []")
    page.keyboard.press("PageUp")
    assert page.evaluate(IS_AT, 2) and page.evaluate("places") == [[300, 200]]


def test_a_timeline_waits_for_frames_that_have_not_come(page):
    told = page.evaluate(
        """() => {
            const [told, come] = [[], {0: "a"}];
            const tell = name => value => told.push(`${name} ${value}`);
            const host = {frameAt: k => come[k], show: tell("show"), arrive: tell("arrive")};
            const steps = timeline(card, {...host, blend: (a, b) => told.push(`${a} to ${b}`)});
            steps.update({count: 10000, index: 0, marks: []});
            steps.move(1);
            steps.move(1);
            come[2] = "c";
            steps.update({count: 10000});
            steps.update({count: 10000, index: 7});
            steps.stop();
            return [...told, card.lastChild.innerText.trim()];
        }"""
    )
    assert told == ["arrive 1", "arrive 2", "a to c", "step 7 of 9999"]
    assert page.locator(".lpviz-tick").count() < 80


def test_the_page_is_accessible_fits_a_phone_and_prints_every_step(page):
    assert not page.locator(".lpviz-stage :is([role*=button], [data-number])").count()
    for scheme, width in (("light", 1000), ("dark", 400)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 800})
        assert layout_faults(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") == width
        faults = Axe().run(page, context="main").response["violations"]
        assert {fault["id"]: fault["nodes"][0]["html"] for fault in faults} == {}
    page.emulate_media(media="print")
    page.locator("section").last.wait_for()
    assert page.locator(".lpviz-caption:visible").count() == len(WALK)


def test_no_line_ends_between_a_fraction_and_its_full_stop(page):
    html = figure_html(Figure([], "", "The objective rises from (1/2, 3) to 301/10."))
    strays = """html => {
        stage.innerHTML = html;
        const caption = stage.firstChild, stop = new Range();
        stop.selectNode(caption.lastChild);
        return Array.from({length: 250}, (_, k) => 100 + k).filter(width => {
            caption.style.width = width + "px";
            return stop.getBoundingClientRect().left < caption.getBoundingClientRect().left + 2;
        });
    }"""
    assert page.evaluate(strays, html) == []
    assert page.evaluate(strays, html.replace("lpviz-joined", "")) != []


def test_tall_panels_shrink_and_then_scroll_but_not_on_a_phone(page):
    fitted = """async rows => {
        const table = stage.querySelector("tbody");
        while (table.rows.length < rows) table.append(table.lastChild.cloneNode(true));
        for (let k = 0; k < 4; k++) await new Promise(requestAnimationFrame);
        const [scene, tables] = stage.querySelectorAll(".lpviz-panel");
        return {
            height: stage.lastChild.offsetHeight, scene: scene.offsetWidth,
            isBeside: scene.offsetTop === tables.offsetTop,
            scrolls: tables.scrollHeight > tables.clientHeight,
        };
    }"""
    page.set_viewport_size({"width": 900, "height": 590})  # which leaves the panels 400
    few, more, many = (page.evaluate(fitted, rows) for rows in (2, 17, 40))
    assert 390 < few["height"] <= 400 and few["isBeside"] and not few["scrolls"]
    assert more == few | {"height": pytest.approx(399, abs=1)}
    assert many == few | {"height": 400, "scrolls": True}
    page.set_viewport_size({"width": 400, "height": 590})
    phone = page.evaluate(fitted, 40)
    assert not phone["isBeside"] and not phone["scrolls"]


# Goes from each frame to each other, half of the time by way of a motion. Lists what goes wrong.
PATCHED = """frames => {
    const wrong = [], exact = document.createElement("div"), picture = projector(stage);
    frames.forEach((from, i) => frames.forEach((to, j) => {
        picture.show(from);
        if ((i + j) % 2) picture.blend(from, to, 0.5);
        picture.show(to);
        exact.innerHTML = to;
        if (stage.innerHTML !== exact.innerHTML) wrong.push([i, j]);
        const [svg, table] = ["svg", "table"].map(tag => stage.querySelector(tag));
        if ((svg && !svg.viewBox) || (table && !table.rows)) wrong.push([i, j]);
    }));
    return wrong;
}"""


def test_any_frame_is_patched_into_exactly_any_other(page):
    odd = lv.examples.P.replace(labels=["<b a='1'>", 'a "b" &amp; c', "</td>"])
    runs = (
        lv.simplex(odd),
        lv.gomory(lv.examples.R_integer),
        lv.max_flow([("<s>", "t", 2)], "<s>", "t"),
    )
    frames = [lv.explore(run, step=k).canvas.frame["html"] for run in runs for k in range(3)]
    frames += [lv.explore(thing).canvas.frame["html"] for thing in (odd, lv.examples.T, None)]
    assert page.evaluate(PATCHED, frames) == []
