"""A figure's life in a notebook: saved, reopened, converted, left without a kernel, freed."""

import subprocess
import sys
from itertools import permutations
from types import SimpleNamespace

import nbformat
import pytest
from ipywidgets.widgets.widget import _instances
from playwright.sync_api import expect

import lpviz as lv
from tests.support import browser
from tests.support.figures import control

expect.set_options(timeout=30_000)
VIEW = "application/vnd.jupyter.widget-view+json"
CELLS = (
    "import lpviz as lv\nlv.explore(lv.examples.P, b1=(0, 300, 50))",
    "figure = lv.explore(lv.simplex(lv.examples.R))\nfigure",
)
COUNT = "from ipywidgets.widgets.widget import _instances\nprint(len(_instances), 'widgets')"


def in_panel(lab, action):
    lab.page.evaluate(f"async () => {{ await window.jupyterapp.shell.currentWidget.{action}; }}")


def test_a_saved_lecture_reopens_with_stills_and_runs_again(lab):
    stills = lab.page.locator(".jp-OutputArea img:visible")
    lab.show("saved.ipynb", *CELLS)
    expect(stills).to_have_count(0)
    for actions in permutations(["context.save()", "sessionContext.shutdown()"]):
        lab.run_all()
        expect(stills).to_have_count(0)
        for action in actions:
            in_panel(lab, action)
        lab.open("saved.ipynb")
        expect(lab.page.get_by_text("A still picture")).to_have_count(2)
        expect(stills).to_have_count(2)
        expect(lab.page.get_by_text("model not found")).to_have_count(0)
    (saved,) = nbformat.read(lab.folder / "saved.ipynb", 4).metadata.widgets.values()
    assert len(saved["state"]) == 2


def test_a_reloaded_page_with_its_kernel_is_live(lab):
    figure = lab.show("reloaded.ipynb", CELLS[0])
    expect(lab.page.locator(".jp-OutputArea img:visible")).to_have_count(0)
    in_panel(lab, "context.save()")
    lab.open("reloaded.ipynb")
    figure.locator(".noUi-handle").press("Home")
    figure.locator(".noUi-handle").press("ArrowLeft")
    expect(figure.locator(".lpviz-caption")).not_to_contain_text("1900")
    expect(lab.page.locator(".jp-OutputArea img:visible")).to_have_count(0)


@pytest.mark.parametrize("action", ["restartKernel()", "shutdown()"])
def test_a_figure_says_that_its_kernel_is_gone(lab, action):
    figure = lab.show(f"{action[:-2]}.ipynb", CELLS[0])
    expect(lab.page.locator(".jp-OutputArea img:visible")).to_have_count(0)
    expect(figure.get_by_role("alert")).to_have_count(0)
    in_panel(lab, f"sessionContext.{action}")
    expect(figure.get_by_role("alert")).to_contain_text("kernel has stopped")


def test_a_busy_kernel_is_waited_for(lab):
    figure = lab.show("busy.ipynb", CELLS[0])
    wait = "import os, time\\nwhile not os.path.exists('done'): time.sleep(0.1)"
    in_panel(lab, f'sessionContext.session.kernel.requestExecute({{code: "{wait}"}})')
    figure.locator(".noUi-handle").press("ArrowRight")
    expect(figure.get_by_role("alert")).to_contain_text("does not answer")
    (lab.folder / "done").touch()
    expect(figure.get_by_role("alert")).to_have_count(0)


def test_running_cells_again_frees_their_widgets(lab):
    lab.show("again.ipynb", *CELLS, "figure", COUNT)
    count = lab.page.locator(".jp-OutputArea-output", has_text="widgets")
    first = count.inner_text()
    assert int(first.split()[0]) > 10
    figures = lab.run_all()
    assert count.inner_text() == first
    figures.last.locator('[data-step="next"]').click()
    expect(figures.last.locator(".lpviz-status")).to_contain_text("step 1")


def test_a_closed_figure_holds_no_widget_and_can_be_shown_again():
    before = set(_instances)
    figure = lv.explore(lv.simplex(lv.examples.R))
    control(figure, "next").click()
    figure.close()
    figure.close()
    assert set(_instances) <= before
    assert figure.step.kind == "pivot"
    assert figure._repr_mimebundle_()[VIEW]["model_id"] in _instances
    control(figure, "next").click()
    assert repr(figure).startswith("step 2")


def test_converted_to_html_it_shows_every_picture_without_a_script(lab, tmp_path):
    browser.write_notebook(tmp_path / "own.ipynb", *CELLS)
    command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "html", "own.ipynb"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    page = lab.page.context.browser.new_context(offline=True).new_page()
    page.goto((tmp_path / "own.html").as_uri())
    expect(page.locator(".jp-OutputArea img:visible")).to_have_count(2)
    page.context.close()


def test_a_dark_editor_that_puts_widgets_on_white_can_read_it(lab):
    figure = lab.show("editor.ipynb", CELLS[0])
    lab.page.evaluate("() => document.body.classList.add('vscode-dark')")
    expect(figure).to_have_css("background-color", "rgb(17, 17, 17)")
    for text in (".lpviz-caption", ".widget-label", ".widget-readout"):
        expect(figure.locator(text)).to_have_css("color", "rgb(232, 234, 237)")
    lab.page.evaluate("() => document.body.classList.remove('vscode-dark')")


def test_colab_is_told_which_manager_shows_it(monkeypatch):
    output = SimpleNamespace(
        enable_custom_widget_manager=lambda: None,
        _widgets=SimpleNamespace(_installed_url="manager.js"),
    )
    monkeypatch.setitem(sys.modules, "google.colab.output", output)
    data, metadata = lv.explore(lv.examples.P)._repr_mimebundle_()
    assert {VIEW, "image/png"} <= data.keys()
    assert metadata[VIEW]["colab"]["custom_widget_manager"]["url"] == "manager.js"
