import io
import warnings

import pytest
from matplotlib import font_manager
from matplotlib.figure import Figure

import lpviz as lv
from lpviz.drawing import mpl_fonts, mpl_text
from lpviz.drawing.mpl_text import broken
from lpviz.drawing.typography import typeset


@pytest.fixture(autouse=True)
def only_matplotlibs_own_fonts(monkeypatch):
    own = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    mpl_fonts.family_with.cache_clear()
    mpl_text.setting.cache_clear()
    yield
    mpl_fonts.family_with.cache_clear()
    mpl_text.setting.cache_clear()


def named(name):
    return lv.parse(f"max 3 {name} + 2y; 2 {name} + y <= 10; {name}, y >= 0")


@pytest.mark.parametrize("own_axes", [False, True])
def test_a_letter_comes_from_a_font_that_has_it(own_axes):
    with warnings.catch_warnings(action="error"):  # matplotlib warns of each letter it lacks
        figure = lv.plot(named("の"), ax=Figure().subplots() if own_axes else None)
        figure.savefig(io.BytesIO())
    assert any("の" in text.get_text() for text in figure.axes[0].texts)


@pytest.mark.parametrize("ending", ["png", "svg", "pdf", "gif"])
def test_letters_that_no_font_has_get_one_message(ending, tmp_path):
    with pytest.warns(UserWarning, match="no font on this computer has 椅 子.*install") as caught:
        lv.save(lv.simplex(named("椅子")), tmp_path / f"run.{ending}")
    assert len(caught) == 1


def test_a_line_breaks_at_a_newline_and_not_at_a_thin_space():
    assert len(list(broken(typeset("b\u200aa\u00a0b"), 99))) == 1
    assert len(list(broken(typeset("b\na"), 99))) == 2
