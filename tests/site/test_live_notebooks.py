"""A teacher's own folder, live: its data, what a browser lacks, and the work that readers keep."""

import csv
import json
import shutil
from types import SimpleNamespace
from urllib.parse import urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

import lpviz as lv
from lpviz.site.live import build
from tests.support import browser, live
from tests.support.hosting import hosted
from tests.support.tools import require

pytestmark = pytest.mark.site
DIET, WORKED, READ = "week 1/diet & café.ipynb", "worked.ipynb", "read.ipynb"
OPEN = ".lpviz-starting, [data-has-run]"  # the right edition is on the page


def write_edition(folder, edition):
    for name in (WORKED, READ):
        browser.write_notebook(folder / name, f"edition = {edition}")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    require(browser.find_chromium(), "Chromium")
    folder, host = tmp_path_factory.mktemp("course"), tmp_path_factory.mktemp("host")
    (data := folder / "week 1/data").mkdir(parents=True)
    lv.examples.P.write(data / "my plan.lp")
    lv.examples.P.write(data / "plan.csv")
    book = openpyxl.Workbook()
    for row in csv.reader((data / "plan.csv").read_text("utf-8-sig").splitlines()):
        book.active.append(row)
    book.save(data / "plan.xlsx")
    (folder / ".marks").write_text("private")
    cells = "import lpviz as lv\nlp = lv.read('data/my plan.lp')", "1 / 0", "lv.solve(lp)"
    browser.write_notebook(folder / DIET, *cells)
    write_edition(folder, 1)
    build(folder, host / "one")
    shutil.copytree(host / "one", host / "two")
    with hosted(host) as served, live.chromium() as chromium:
        one, two = (f"{served.url}{name}/" for name in ("one", "two"))
        yield SimpleNamespace(folder=folder, out=host / "one", one=one, two=two, chromium=chromium)


@pytest.fixture(scope="module")
def reader(course):
    reader = live.Reader(course.chromium)
    reader.open(course.one, DIET)
    return reader


def said(reader, source):
    (outputs,) = reader.run(source)
    assert not live.errors(outputs)
    return live.words(outputs)


def stored(reader, path):
    get = "path => window.jupyterapp.serviceManager.contents.get(path, {content: true})"
    return reader.page.evaluate(get, path)


def test_a_first_visit_reads_its_data_and_runs_on_past_a_mistake(reader, course):
    first, mistake, last = (cell["outputs"] for cell in reader.cells())
    assert not first and "ZeroDivisionError" in live.errors(mistake)[0]
    assert live.words(last) == ["optimal 1900 at (100, 300)"]
    assert not list(course.out.rglob(".marks"))


@pytest.mark.parametrize(
    ("package", "source", "answer"),
    [
        ("numpy", "len(lv.ellipsoid(lp, iterations=5)) > 1", "True"),
        ("sympy", "from sympy.abc import x\n(x + x).diff()", "2"),
        ("openpyxl", "lv.solve(lv.read('data/plan.xlsx')).objective == 1900", "True"),
        (
            "pulp",
            "import pulp\nm = pulp.LpProblem()\nm += 2 * pulp.LpVariable('x', 3)\nlv.solve(m)",
            "optimal 6 at (3)",
        ),
    ],
)
def test_a_package_comes_when_it_is_first_used(reader, package, source, answer):
    assert not reader.has_fetched(package)
    assert said(reader, source) == [answer]
    assert reader.has_fetched(package)


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ("import pandas", "pandas is not part of this site"),
        ("import pyomo.environ as pyo", "pyomo is not part of this site"),
        ("lv.save(lp, 'plan.pdf')", "a .pdf file needs matplotlib"),
        ("lv.solve(lp, method='highs')", "HiGHS is not available"),
        ("%pip install scipy", "PyPI fallback is disabled"),
    ],
)
def test_what_a_browser_lacks_is_explained(reader, source, advice):
    assert advice in live.errors(reader.run(source)[0])[0]


@pytest.mark.parametrize(
    ("body", "verdict"),
    [("yield {}['x1']", "at line 2, in `mine`: `yield {}['x1']`"), ("while True: pass", "stopped")],
)
def test_a_students_code_is_watched(reader, body, verdict):
    source = f"def mine(problem):\n    {body}\n    yield\nprint(*lv.follow(lp, mine, 'simplex'))"
    assert verdict in said(reader, source)[0]


def test_saved_files_are_listed_and_names_complete(reader, course):
    said(reader, "lv.save(lp, 'plan.svg')")
    assert stored(reader, "week 1/plan.svg")["size"] > 1000
    kernel = f"{live.PANEL}.sessionContext.session.kernel"
    reply = reader.page.evaluate(f"{kernel}.requestComplete({{code: 'lv.simp', cursor_pos: 7}})")
    assert [match.rpartition(".")[2] for match in reply["content"]["matches"]] == ["simplex"]
    assert reader.hosts() == {urlsplit(course.one).netloc}


def test_work_is_kept_through_a_rebuilt_site_and_the_rest_follows_it(course):
    reader = live.Reader(course.chromium)
    page = reader.page

    def source_of(url, name):
        reader.open(url, name, OPEN)
        return reader.cells()[0]["source"]

    assert source_of(course.one, READ) == "edition = 1"
    page.evaluate(f"{live.PANEL}.context.save()")  # saved, but with no work in it
    assert source_of(course.one, WORKED) == "edition = 1"
    page.locator(".jp-Cell .cm-content").first.click()
    page.keyboard.press("End")
    page.keyboard.type(" + 41")
    for _ in range(100):  # and nobody presses Save
        if "+ 41" in json.dumps(stored(reader, WORKED)):
            break
        page.wait_for_timeout(200)
    assert source_of(course.two, WORKED) == "edition = 1"

    write_edition(course.folder, 2)
    build(course.folder, course.out)
    assert source_of(course.one, READ) == "edition = 2"
    assert source_of(course.one, WORKED) == "edition = 1 + 41"
    expect(page.get_by_text("newer edition")).to_be_visible(timeout=30_000)
    page.wait_for_selector("[data-has-run]")
    assert said(reader, "edition") == ["42"]
    with page.expect_download() as download:
        page.locator('[data-command="lpviz:download"]').click()
    assert download.value.suggested_filename == WORKED
    assert json.loads(download.value.path().read_bytes())["cells"][0]["source"].endswith("+ 41")

    page.locator('[data-command="lpviz:fresh-copy"]').click()
    with page.expect_event("load"):
        page.get_by_role("button", name="Start afresh").click()
    page.wait_for_selector(OPEN, state="attached")
    assert reader.cells()[0]["source"] == "edition = 2"
    assert source_of(course.one, "worked_yours.ipynb") == "edition = 1 + 41"
