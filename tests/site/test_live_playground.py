from itertools import count
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import lpviz as lv
from tests.support import browser, live
from tests.support.tools import require

pytestmark = pytest.mark.site
VISITS = count()  # a link that is already in the address bar would do nothing
TEXT = "max 3x + 2y\nx + y <= 4\n2x + y <= 6\nx, y >= 0"
MARKUP = "<img src=x onerror=window.hit=1><script>window.hit=1</script>"


@pytest.fixture(scope="module")
def reader(site):
    require(browser.find_chromium(), "Chromium")
    expect.set_options(timeout=120_000)
    with live.chromium() as chromium:
        reader = live.Reader(chromium, permissions=["clipboard-read", "clipboard-write"])
        reader.page.goto(f"{site.url}playground/index.html")
        yield reader
    expect.set_options(timeout=None)


@pytest.fixture
def page(reader, site):
    yield reader.page
    assert not reader.errors
    assert reader.hosts() == {urlsplit(site.url).netloc}


def settled(page):
    expect(page.locator("#showing")).to_have_attribute("aria-busy", "false")


def follow(page, **held):
    """As a link that is pasted into the address bar."""
    go = """hash => new Promise(done => {
        addEventListener("hashchange", () => setTimeout(done), {once: true});
        location.hash = hash;
    })"""
    page.evaluate(go, urlencode({**held, "visit": next(VISITS)}))
    settled(page)


def copied(page):
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator("#copy")).to_have_text("Copied")
    return page.evaluate("navigator.clipboard.readText()")


def test_type_step_and_share(page, reader):
    page.get_by_label("Problem", exact=True).fill(TEXT)
    page.get_by_label("Show").select_option(label="Simplex method")
    settled(page)
    page.locator("[data-step=next]").click()
    wanted = repr(lv.explore(lv.simplex(lv.parse(TEXT)), step=1))
    expect(page.locator(".lpviz-status")).to_have_text(wanted)
    other = reader.context.new_page()
    other.goto(copied(page))
    expect(other.locator(".lpviz-status")).to_have_text(wanted)
    expect(other.locator("#problem")).to_have_value(TEXT)
    other.close()
    assert not any(map(reader.has_fetched, ("numpy", "ipython")))


def test_a_figures_controls_work_and_its_edits_reach_the_text(page):
    follow(page, problem=TEXT, method="simplex")
    before = page.locator(".lpviz-panels").inner_text()
    page.get_by_label("notation").select_option("tableau")
    expect(page.locator(".lpviz-panels")).not_to_have_text(before, use_inner_text=True)
    follow(page, problem=TEXT)
    page.locator("[data-number=b1]").press("ArrowRight")
    expect(page.locator("#problem")).not_to_have_value(TEXT)
    edited = lv.parse(page.locator("#problem").input_value())
    assert edited.b[0] > 4 and edited.b[1] == 6
    expect(page.locator(".lpviz-status")).to_have_text(repr(lv.explore(edited)))


def test_a_drawn_region_becomes_the_problem(page):
    page.get_by_role("button", name="Draw one").click()
    settled(page)
    box = page.locator(".lpviz-backdrop").bounding_box()
    for k, (u, v) in enumerate([(0.2, 0.8), (0.8, 0.7), (0.5, 0.2)], 1):
        page.mouse.click(box["x"] + u * box["width"], box["y"] + v * box["height"])
        expect(page.locator(".lpviz-status")).to_contain_text(f"{k} corner")
    drawn = lv.parse(parse_qs(urlsplit(copied(page)).fragment)["problem"][0])
    assert drawn.m == 3
    page.get_by_label("Show").select_option(label="Central path")  # which needs NumPy
    expect(page.locator(".lpviz-status")).to_have_text(repr(lv.explore(lv.central_path(drawn))))


def test_a_mistake_is_shown_at_its_place(page):
    text = "max x + y\nx + * y <= 3"
    with pytest.raises(lv.ParseError) as error:
        lv.parse(text)
    page.locator("#problem").fill(text)
    expect(page.locator("#mistake")).to_contain_text(str(error.value).splitlines()[0])
    assert page.locator("#mistake pre").text_content() == "x + * y <= 3\n    ^"
    page.locator("#problem").fill(TEXT)
    expect(page.locator("#mistake")).to_be_empty()


@pytest.mark.parametrize(
    "held",
    [
        {"problem": f"</textarea>{MARKUP}"},
        {"problem": f'max x\n"{MARKUP}": x <= 1\nx >= 0', "method": "simplex"},
        {"problem": f"max x  # {MARKUP}\nx <= 1"},
        {"problem": "__import__('js').postMessage('{\"failure\": \"ran\"}')"},
        {"problem": "\"\"\"'''); import js; js.close() #"},
        {"problem": TEXT, "method": "__class__", "step": "-1e99"},
        {"problem": TEXT, "method": MARKUP, "step": MARKUP},
        {"problem": TEXT, "method": "simplex", "step": "999999"},
        {"problem": "max 9^9^9^9 x; x <= 1e999999999"},
        {"problem": "max x" + " + x" * 6000},
    ],
)
def test_a_link_is_only_data(page, held):
    follow(page, **held)
    assert page.locator("#problem").input_value() == held["problem"]
    assert page.evaluate("window.hit") is None
    assert not page.locator("body img, body script").count()
    assert page.locator("#status").text_content() == ""
    is_shown = page.locator("#figure").get_attribute("inert") is None
    assert is_shown != bool(page.locator("#mistake").text_content())


def test_a_long_run_can_be_stopped(page):
    follow(page, problem=TEXT)
    endless = str(lv.examples.jeroslow(25))
    page.evaluate(
        "hash => location.hash = hash",
        urlencode({"problem": endless, "method": "branch-and-bound"}),
    )
    page.get_by_role("button", name="Stop").click()
    follow(page, problem=TEXT)
    expect(page.locator(".lpviz-status")).to_have_text("optimal 10 at (2, 2)")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_it_fits_a_phone_and_can_be_read(page, scheme):
    page.set_viewport_size({"width": 375, "height": 700})
    page.emulate_media(color_scheme=scheme)
    follow(page, problem=TEXT, method="simplex", step=1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert not Axe().run(page).response["violations"]
