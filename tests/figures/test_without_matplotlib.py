"""As in a browser, whose Python has neither matplotlib nor HiGHS."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

import lpviz as lv
from lpviz.drawing.plain_still import has_matplotlib
from lpviz.engines.sparse import highs
from tests.support.figures import post
from tests.support.shared import ROOT

P = lv.examples.P
HOSTILE = lv.Problem([1, 1], [[1, 2]], [4], sense="max", labels=["</style><b>&"])
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def hidden(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    has_matplotlib.cache_clear()
    yield
    has_matplotlib.cache_clear()


def test_figures_import_nothing_heavy():
    script = (
        "import sys; sys.modules |= dict.fromkeys(['matplotlib', 'PIL', 'numpy', 'sympy'])\n"
        "import lpviz as lv; run = lv.simplex(lv.examples.P); lv.plot(run)._repr_html_()\n"
        "print(sorted(lv.explore(run)._repr_mimebundle_()))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.strip() == "['application/vnd.jupyter.widget-view+json', 'text/plain']"


def test_a_plot_is_html_with_the_same_summary():
    still = lv.plot(HOSTILE)
    assert repr(still) == repr(lv.explore(HOSTILE))
    markup = still._repr_html_().partition("</style>")[2]
    assert "<svg" in markup and "<table" in markup
    assert "<b>&" not in markup and "data-handle" not in markup


@pytest.mark.parametrize(
    "thing",
    [
        HOSTILE,
        lv.simplex(lv.examples.T),
        lv.gomory(lv.parse("max x + y; 2x + 2y <= 3; x, y >= 0; x, y integer")),
    ],
)
def test_an_svg_is_well_formed(thing, tmp_path):
    lv.save(thing, tmp_path / "figure.svg")
    root = ElementTree.parse(tmp_path / "figure.svg").getroot()
    assert root.find(f"{SVG}title").text == repr(lv.plot(thing))
    assert len(root.findall(f".//{SVG}path")) > 5


@pytest.mark.parametrize("ending", ["png", "pdf", "gif"])
def test_other_images_say_what_to_do(ending, tmp_path):
    with pytest.raises(lv.LpvizError, match=rf"{ending} file needs matplotlib.*\.svg"):
        lv.save(P, tmp_path / f"figure.{ending}")
    assert not list(tmp_path.iterdir())


def test_so_do_matplotlibs_own_ways():
    for use in (lambda: lv.plot(P, ax=object()), lambda: lv.plot(P).savefig("figure.png")):
        with pytest.raises(lv.LpvizError, match="needs matplotlib"):
            use()


def test_the_menu_offers_only_svg():
    figure = lv.explore(P)
    assert "png" not in figure.canvas.frame["tools"]
    ((_, (content,)),) = post(figure, type="take", kind="svg")
    assert ElementTree.fromstring(content).tag == f"{SVG}svg"


def test_asking_for_highs_is_refused(monkeypatch):
    monkeypatch.setattr(highs, "library", lambda: None)
    with pytest.raises(lv.LpvizError, match="HiGHS is not available"):
        lv.solve(P, method="highs")
