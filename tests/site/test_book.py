"""The course's own book."""

import gzip
import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from lpviz.drawing.theme import COLOURS
from tests.site import reading
from tests.site.reading import PHONE, reader, unfold
from tests.support.lectures import NOTEBOOKS, PATHS, each_lecture, read
from tests.support.shared import ROOT

pytestmark = pytest.mark.site
SIMPLEX = f"notebooks/{PATHS[4].stem}.html"


def test_every_link_and_anchor_leads_somewhere(site):
    assert not list(reading.broken_links(site))


def test_no_link_was_dropped_for_leading_nowhere(site):
    for name in reading.pages_of(site):
        assert not re.findall(
            r"<a(?![^>]* href=)[ >].{0,80}", (site.folder / name).read_text("utf-8")
        )


def test_the_contents_hold_every_lecture_in_order_and_every_page_of_docs(site):
    listed = list(dict.fromkeys(reading.markup(site.folder / "index.html").links))
    assert {f"notebooks/{path.stem}.html" for path in NOTEBOOKS} <= {*listed}
    lectures = [link for link in listed if re.match("notebooks/[0-9]", link)]
    assert lectures == [f"notebooks/{path.stem}.html" for path in PATHS]
    assert {f"docs/{path.stem}.html" for path in ROOT.glob("docs/*.md")} <= {*listed}


def test_every_page_links_to_the_playground(site):
    for name in reading.pages_of(site):
        links = reading.markup(site.folder / name).links
        assert "../" * name.count("/") + "playground/index.html" in links, name


@each_lecture
def test_a_lecture_has_its_figures_as_drawings_and_a_way_to_open_it_live(site, path):
    html = (site.folder / "notebooks" / f"{path.stem}.html").read_text("utf-8")
    saved = [out.get("data", {}) for cell in read(path).cells for out in cell.get("outputs", ())]
    assert html.count('class="lpviz-stage"') == sum("image/png" in data for data in saved) > 0
    assert "<img" not in html
    assert "Put your answer in place of the dots" not in html
    assert re.search(rf'href="\.\./live/[^"]*{path.name}">Open live<', html)


def test_every_page_is_typeset_fits_a_phone_and_asks_no_other_host(site, chromium):
    faults, formulas = {}, 0
    with reader(chromium, site, PHONE) as one, reader(chromium, site, PHONE) as other:
        for name, page in reading.each_unfolded([one, other], site):
            faults[name] = reading.raw_markup(page) + reading.overhang(page)
            formulas += page.locator("details mjx-container").count()
    assert not {name: found for name, found in faults.items() if found}
    assert formulas > 100 and len(faults) > len(NOTEBOOKS)


def test_search_finds_a_lecture(site, chromium):
    with reader(chromium, site) as page:
        page.goto(site.url + SIMPLEX)
        page.get_by_placeholder("Search").fill("dual simplex")
        page.keyboard.press("Enter")
        results = page.locator("ul.search")
        page.get_by_text("Search finished").wait_for()
        best = [link.get_attribute("href") for link in results.locator("a").all()[:3]]
        assert f"notebooks/{PATHS[9].stem}.html" in best
        page.wait_for_load_state("networkidle")
        assert results.locator(".context").count()
        assert not reading.raw_markup(page)


def frames_of(site, card):
    packed = (site.folder / card.get_attribute("data-frames")).read_bytes()
    return json.loads(gzip.decompress(packed))


def test_a_run_steps_and_moves_with_no_kernel(site, chromium):
    with reader(chromium, site, reduced_motion="no-preference") as page:
        page.goto(site.url)
        stage, thumb = page.locator(".lpviz-stage"), page.locator(".lpviz-thumb")
        expect(thumb).to_have_attribute("aria-valuenow", "2", timeout=30_000)  # by itself
        thumb.press("Home")
        expect(stage).to_have_attribute("aria-label", re.compile("^step 0 of"))
        page.wait_for_timeout(1000)
        places = page.evaluate(
            """async () => {
                const places = new Set(), end = performance.now() + 1000;
                document.querySelector("[data-step=next]").click();
                while (performance.now() < end) {
                    await new Promise(requestAnimationFrame);
                    places.add(document.querySelector("[data-current]").getBoundingClientRect().x);
                }
                return places.size;
            }"""
        )
        assert places > 2
        expect(stage).to_contain_text("15")  # x1 = 5 earns 3 each
        thumb.press("End")
        expect(stage).to_have_attribute("aria-label", re.compile(r"is optimal.*16 at \(4, 2\)"))
        assert not [url for url in page.asked if "/live/" in url]


def test_frames_are_fetched_only_as_their_figure_comes_into_view(site, chromium):
    with reader(chromium, site) as page:
        page.goto(site.url + SIMPLEX)
        page.wait_for_load_state("networkidle")
        card = page.locator("[data-frames]").last
        address = site.url + card.get_attribute("data-frames")
        assert address not in page.asked
        card.scroll_into_view_if_needed()
        card.locator("[role=slider], input").press("End")
        summary, _ = frames_of(site, card)["frames"][-1]
        expect(card.locator(".lpviz-stage")).to_have_attribute("aria-label", summary)
        assert page.asked.count(address) == 1


@pytest.mark.parametrize("is_dark", [False, True], ids=["light", "dark"])
def test_axe_finds_no_fault_and_figures_follow_the_theme(site, chromium, is_dark):
    pages = (
        ["docs/site.html", f"notebooks/{PATHS[0].stem}.html"]
        if is_dark
        else ["index.html", SIMPLEX]
    )
    scheme = {"color_scheme": "dark" if is_dark else "light", "reduced_motion": "reduce"}
    faults = {}
    with reader(chromium, site, PHONE if is_dark else reading.DESKTOP, **scheme) as page:
        for name in pages:
            unfold(page, site, name)
            # Those are the glyphs of a formula, thousands of them, beside its MathML.
            found = Axe().run(page, context={"exclude": ["mjx-math"]}).response["violations"]
            faults |= {(name, fault["id"]): fault["nodes"][0]["html"] for fault in found}
        assert not faults, "\n".join(map(str, faults.items()))
        page.goto(site.url + SIMPLEX)
        ink = "figure => getComputedStyle(figure).getPropertyValue('--lpviz-ink')"
        assert page.locator(".book-figure").first.evaluate(ink) == COLOURS["ink"][is_dark]
        page.locator(".theme-toggle:visible").click()  # from the system's theme to the other one
        assert page.locator(".book-figure").first.evaluate(ink) == COLOURS["ink"][not is_dark]
