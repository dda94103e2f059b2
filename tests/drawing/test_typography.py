"""Plain text becomes mathematics, and a link's words are found, without a letter being lost."""

from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.figure import Figure
from lpviz.drawing.html import figure_html
from lpviz.drawing.links import Link, row_links
from lpviz.drawing.plain_html import standalone_table_html
from lpviz.drawing.table import Table
from lpviz.drawing.typography import pretty, typeset

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
LINKS = (Link("row-1", "blue", ("row 1", "wood", "x4")), Link("objective", "purple", ("16",)))


def of_form(form, text):
    return [span.text for span in typeset(text) if span.form == form]


@pytest.mark.parametrize(
    ("text", "italic", "fractions"),
    [
        ("x2 earns 1/2, a row's limit", ["x"], ["1/2"]),
        ("A cut of a and b, i.e. λ = -3/4", ["a", "b", "λ"], ["3/4"]),
        ("on 12/24/2026 the x-axis has 1.5/2 of corn_acres and 1e5", [], []),
    ],
)
def test_what_is_mathematics(text, italic, fractions):
    assert (of_form("italic", text), of_form("fraction", text)) == (italic, fractions)


def test_words_are_found_whole_and_a_number_only_once_in_the_sentence():
    text = "Wood gives 116, 16/3 or 16 at (16, 0): 2x4 + x41 in row 1, not row 12 or plywood"

    def found(**where):
        return [span.text for span in typeset(text, LINKS, **where) if span.link]

    assert found(in_sentence=True) == ["Wood", "16", "x", "4", "row 1"]
    assert found() == ["Wood", "x", "4", "row 1"]


def test_a_row_named_as_a_variable_does_not_colour_that_variable():
    (link,) = row_links(lv.parse("max corn; corn: corn <= 3"))
    assert link.words == ("row 1",)


class Read(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.tags = "", set()
        self.feed(html)

    def handle_starttag(self, tag, _):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@given(st.lists(st.sampled_from([*'<>&"$\\/ -xλ14{}', "<img>", "wood", "3/4"])).map("".join))
def test_any_text_stays_text(text):
    wanted = pretty(text).translate(SUBSCRIPTS)
    links = (*LINKS, Link("row-2", "green", (text,)))
    for html in figure_html(Figure([], "", text, links)), standalone_table_html(Table([[text]])):
        read = Read(html)
        assert read.text == wanted
        assert "img" not in read.tags
