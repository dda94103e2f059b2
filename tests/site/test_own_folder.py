"""A teacher's folder, with all that such folders hold."""

import base64
import gzip
import io
import json
import re
import subprocess
import sys
from urllib.parse import unquote

import nbformat
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as text
from nbformat.v4 import new_notebook, new_output
from PIL import Image
from playwright.sync_api import expect

from lpviz.cli import main
from tests.site import reading
from tests.site.reading import PHONE, reader, unfold
from tests.support.hosting import hosted

pytestmark = pytest.mark.site
DIET, RUNS = "notebooks/week 2/Diät & <cost> [draft].html", "notebooks/week 10/index.html"
WIDGET_STATE = {"application/vnd.jupyter.widget-state+json": {"state": {}, "version_major": 2}}


def write(folder, files):
    for name, content in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, dict):
            content = nbformat.writes(content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def own_files():
    Image.new("RGB", (900, 9), "red").save(png := io.BytesIO(), "png")
    pasted = {"a b.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
    diet = [
        text("Oats cost \\$5 and milk \\$6.\n\n% of the budget\n\n## Prices & rows, part 1"),
        text("![pasted](attachment:a%20b.png) [data](../data/plan.txt)", attachments=pasted),
        text('<img alt="red" src="../data/red.png"> [run](run.html) [gone](gone.ipynb)'),
        text("<details><summary>Why $x_1$?</summary>\n\n**As** $y^2$.\n\n</details>"),
        code("import lpviz as lv\nplan = lv.read('../data/plan.txt')\nlv.explore(plan, b1=(1, 9))"),
        code("lv.save(plan, 'run.html'); open('../data/plan.txt', 'w').close()"),
        code("figure = lv.plot(plan); figure.axes[0].plot([0, 1], [1, 2]); figure"),
        code("import ipywidgets\nipywidgets.IntSlider()"),
        code("from IPython.display import HTML\nHTML('<p>Worth $z^3$</p>')"),
        code("lv.quiz.optimum(plan, (4, 0))"),
        code("lv.quiz.optimum(plan, ...)"),
        code("1 / 0", metadata={"tags": ["raises-exception"]}),
    ]
    runs = [
        text("# Long runs\n# Another title"),
        code("import lpviz as lv\nlv.explore(lv.simplex(lv.examples.klee_minty(7)), step=77)"),
    ]
    in_r = [code("cat(6 * 7)", outputs=[new_output("stream", text="42 from R")])]
    elsewhere = {"name": "conda-env-mine", "display_name": "Mine", "language": "python"}
    return {
        "README.md": "# Ops <b> & 'research'\n\n![red](data/red.png) See [prices]"
        "(<week 2/Diät & \\<cost\\> [draft].ipynb#Prices-&-rows,-part-1>).",
        "search.md": "---\nauthor: Staff\n---\nBack to [the front](README.md).",
        "data/plan.txt": "max 3x + 2y; x + y <= 4; x + 3y <= 60; x, y >= 0",
        "data/red.png": png.getvalue(),
        "week 2/Diät & <cost> [draft].ipynb": new_notebook(
            cells=diet, metadata={"kernelspec": elsewhere, "widgets": WIDGET_STATE}
        ),
        "week 10/index.ipynb": new_notebook(cells=runs),
        "week 10/index.md": "# The same, by Jupytext",
        "week 10/other.ipynb": new_notebook(
            cells=in_r,
            metadata={"kernelspec": {"name": "ir", "display_name": "R", "language": "R"}},
        ),
        "week 10/very old.ipynb": json.dumps(
            {
                **{"nbformat": 4, "nbformat_minor": 0, "metadata": {}},
                "cells": [{"cell_type": "markdown", "metadata": {}, "source": ["No ids."]}],
            }
        ),
        ".ipynb_checkpoints/old.ipynb": "not read",
        ".marks.csv": "private",
    }


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """Built as a teacher would, from inside the folder."""
    write(folder := tmp_path_factory.mktemp("mine"), own_files())
    before = contents(folder)
    done = subprocess.run(
        [sys.executable, "-m", "lpviz", "site", "."], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    out = folder / "lpviz-site"
    assert {
        path: was for path, was in contents(folder).items() if out not in path.parents
    } == before
    [warning] = re.findall("lpviz: warning: (.*)", done.stderr)
    assert warning == f"{DIET.removesuffix('.html')} links to gone.ipynb, which is not there"
    with hosted(out) as served:
        yield served


def test_links_lead_to_pages_headings_and_files(own):
    assert not list(reading.broken_links(own))
    front = [unquote(link) for link in reading.markup(own.folder / "index.html").links]
    assert f"{DIET}#prices-rows-part-1" in front
    links = reading.markup(own.folder / DIET).links
    assert {"../../notebooks/data/plan.txt", "../../notebooks/week%202/run.html"} <= {*links}


def test_readers_get_the_files_as_they_were_and_none_that_is_hidden(own):
    assert (own.folder / "live/files/data/plan.txt").read_text() == own_files()["data/plan.txt"]
    assert not [*own.folder.rglob("*marks.csv"), *own.folder.rglob("old.*")]


def test_the_front_page_is_the_readme_above_the_contents(own, chromium):
    with reader(chromium, own) as page:
        unfold(page, own, "index.html")
        assert page.title().endswith("& 'research'")
        assert page.locator(".book-part :is(h2, a)").all_inner_texts() == [
            *("Contents", "Search"),
            *("Week 2", "Diät & <cost> [draft]"),
            *("Week 10", "Long runs", "Other", "Very old"),
        ]
        assert page.locator(".sidebar-tree a").count() == 5
        assert page.get_by_alt_text("red").evaluate("image => image.naturalWidth") == 900


def test_a_notebook_reads_as_it_does_in_jupyter(own, chromium):
    with reader(chromium, own, PHONE) as page:
        unfold(page, own, DIET)
        assert not reading.raw_markup(page) + reading.overhang(page)
        article = page.locator("article")
        for words in (
            "Oats cost $5 and milk $6.",
            "% of the budget",
            "Open live to use these controls",
            "✓ Correct.",
            "have your answer checked",
            "ZeroDivisionError",
        ):
            expect(article).to_contain_text(words)
        assert article.locator("mjx-assistive-mml").all_text_contents() == ["x1", "y2", "z3"]
        widths = article.locator("img").evaluate_all("all => all.map(image => image.naturalWidth)")
        assert len(widths) == 3 and all(widths)  # the last is the plot that was drawn on


def test_a_slider_moves_with_no_kernel(own, chromium):
    with reader(chromium, own) as page:
        page.goto(own.url + DIET)
        stage = page.locator(".lpviz-stage")
        stage.scroll_into_view_if_needed()
        expect(stage).to_have_attribute("aria-label", "optimal 12 at (4, 0)")
        page.get_by_role("slider").press("End")
        expect(stage).to_have_attribute("aria-label", "optimal 27 at (9, 0)")
        expect(page.get_by_role("slider")).to_have_attribute("aria-valuetext", "9")


def test_a_long_run_keeps_its_opening_its_end_and_the_step_shown(own):
    [name] = re.findall(r'data-frames="(.*?)"', (own.folder / RUNS).read_text("utf-8"))
    reel = json.loads(gzip.decompress((own.folder / name).read_bytes()))
    steps = [int(summary.split()[1]) for summary, _ in reel["frames"]]
    assert steps == reel["numbers"] and len(steps) <= 61
    assert (steps[:30], steps[reel["index"]], steps[-1]) == ([*range(30)], 77, 2**7)


def test_another_language_is_shown_as_saved(own):
    html = (own.folder / "notebooks/week 10/other.html").read_text("utf-8")
    assert "42 from R" in html and "Open live" not in html


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("print(\n  deit)", "(`print( deit)`): NameError: name 'deit' is not defined"),
        ("import os; os._exit(1)", "(`import os; os._exit(1)`): the kernel died"),
    ],
)
def test_a_cell_that_fails_is_named_and_nothing_is_written(tmp_path, capsys, source, cause):
    cells = [text("# Diet"), code("1"), code(source), code("2")]
    endless = new_notebook(cells=[code("import time; time.sleep(3600)")])
    write(tmp_path, {"week 1/diet.ipynb": new_notebook(cells=cells), "week 2/b.ipynb": endless})
    assert main(["site", str(tmp_path), "--out", str(tmp_path / "out")]) == 1
    assert capsys.readouterr().err == f"lpviz: {tmp_path / 'week 1/diet.ipynb'}, cell 3 {cause}\n"
    assert not (tmp_path / "out").exists()
