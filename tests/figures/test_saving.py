import re
import shutil
import subprocess
from fractions import Fraction as F
from html import unescape
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageSequence

import lpviz as lv
from lpviz.drawing.tex_text import to_tex
from lpviz.examples import P, R

NAMES = ["<script>", "a_b&c", "$x$"]
ODD = lv.Problem([1, 2, 1], [[1, 1, 1], [1, 3, 0]], [4, 6], sense="max", names=NAMES)
ODD_PLANE = P.replace(names=[r"$\frac$", "</script><b>"], labels=["50% größe", "[a]", "日{"])


def pages(path):
    return len(re.findall(rb"/Type /Page\b", path.read_bytes()))


def headings(path):
    return re.findall(r'data-heading="([^"]*)"', path.read_text("utf-8"))


def test_stills(tmp_path):
    lv.save(R, tmp_path / "r.PNG", dpi=48)
    lv.save(R, tmp_path / "big.png", dpi=96)
    with Image.open(tmp_path / "r.PNG") as small, Image.open(tmp_path / "big.png") as big:
        assert big.width == pytest.approx(2 * small.width, abs=2)
    for name in ("one.svg", "two.svg"):
        lv.save(lv.simplex(R)[1], tmp_path / name)
    assert (tmp_path / "one.svg").read_bytes() == (tmp_path / "two.svg").read_bytes()
    assert ElementTree.parse(tmp_path / "one.svg").getroot().tag.endswith("svg")


def test_a_page_or_frame_for_each_step(tmp_path):
    trace = lv.simplex(P)
    lv.save(trace, tmp_path / "all.pdf")
    lv.save(trace, tmp_path / "one.pdf", step=1)
    assert (pages(tmp_path / "all.pdf"), pages(tmp_path / "one.pdf")) == (len(trace), 1)
    lv.save(trace, tmp_path / "p.gif", seconds=0.1, dpi=40, steps=[0, 1])
    with Image.open(tmp_path / "p.gif") as gif:
        assert [frame.info["duration"] for frame in ImageSequence.Iterator(gif)] == [100, 200]
    lv.save(trace, tmp_path / "p.html", steps=[0, -1])
    assert headings(tmp_path / "p.html") == ["Step 0", f"Step {len(trace) - 1}"]


def test_a_live_figure_is_saved_as_it_stands_and_left_so(tmp_path):
    figure = lv.explore(lv.simplex(lv.parse("max x + y; x + 2y <= b; x, y >= 0", b=4)), step=1)
    slider = next(control for control in figure.view.controls if control.label == "b")
    slider.value = F(7, 2)
    slider.changed()
    lv.save(figure, path := tmp_path / "live.html")
    assert "optimal 7/2" in path.read_text("utf-8") and len(headings(path)) == len(figure.trace)
    assert '"index": 1' in unescape(path.read_text("utf-8")) and figure.view.index == 1


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.filterwarnings("ignore:no font on this computer")
@pytest.mark.parametrize("problem", [ODD, ODD_PLANE])
def test_names_stay_text(problem, tmp_path):
    trace = lv.simplex(problem)
    for ending in (".html", ".svg"):
        lv.save(trace, tmp_path / f"odd{ending}")
    page = Tags((tmp_path / "odd.html").read_text("utf-8"))
    live = Tags(lv.explore(trace, step=1).canvas.frame["html"])
    assert page.tags.count("script") == 1 and "script" not in live.tags
    assert "</script><b>" not in (tmp_path / "odd.html").read_text("utf-8")
    assert all(name in page.text and name in live.text for name in problem.names)
    assert not any("script" in e.tag for e in ElementTree.parse(tmp_path / "odd.svg").iter())


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("− 11/5 x12", r"\({}- \tfrac{11}{5} x_{12}\)"),
        ("a row with ε² ≠ 1e-30.", r"a row with \(\varepsilon {}^{2} \ne 1\cdot 10^{-30}\)."),
        ("1 2", r"\(1\ 2\)"),
        (r"\input{a}", r"\ensuremath{\backslash}input\ensuremath{\{}a\ensuremath{\}}"),
        ("größe 日", r"gr\"{o}\ss{}e {[}U+65E5{]}"),
    ],
)
def test_text_as_latex(text, tex):
    assert to_tex(text) == tex


def test_latex_numbers_are_exact(tmp_path):
    problem = lv.Problem([1], [[3**40]], [2**70], sense="max")
    lv.save(lv.simplex(problem), path := tmp_path / "p.tex", fragment=True)
    assert rf"\tfrac{{{2**70}}}{{{3**40}}}" in path.read_text()
    assert "documentclass" not in path.read_text()


def test_latex_compiles(tmp_path):
    program = shutil.which("pdflatex") or pytest.skip("pdflatex is not installed")
    whole = lv.branch_and_bound(R.replace(integer=[0, 1]))
    things = [lv.simplex(R), lv.simplex(ODD), ODD_PLANE, whole]
    for k, thing in enumerate(things):
        lv.save(thing, tmp_path / f"part{k}.tex", fragment=True)
    lv.save(R, path := tmp_path / "all.tex")
    inputs = "".join(rf"\input{{part{k}}}" for k in range(len(things)))
    path.write_text(path.read_text().replace(r"\end{document}", inputs + r"\end{document}"))
    command = [program, "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-2000:]


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("a.png", {"dpi": 10**6}, "20 to 1200"),
        ("a.gif", {"seconds": "slow"}, "not a number"),
        ("a.svg", {"dpi": 100}, "dpi cannot be set"),
        ("a.png", {"steps": [0, 1]}, "holds one step"),
        ("a.pdf", {"steps": [99]}, "steps run from 0"),
        ("a.pdf", {"steps": range(10**12)}, "at most 500"),
        ("a.pdf", {"steps": [0], "step": 1}, "not both"),
        ("a.mps", {}, "must end in"),
    ],
)
def test_refusals_write_nothing(name, options, cause, tmp_path):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.save(lv.simplex(R), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
