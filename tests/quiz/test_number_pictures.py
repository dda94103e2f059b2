"""What is drawn for a function that fails on a few numbers."""

from fractions import Fraction

import pytest

import lpviz as lv
from lpviz.drawing.shapes import Arrow, Polygon
from lpviz.quiz.number_pictures import number_lines, piled


def test_parts_lie_end_to_end_and_an_empty_one_is_left_out():
    parts = {"a": Fraction(3), "b": Fraction(0), "c": Fraction(1, 2)}
    scene = piled(parts, Fraction(9), "room", "")
    bars = [(s.text, s.points[0][0], s.points[1][0]) for s in scene.shapes if type(s) is Polygon]
    assert bars == [("a", 0, 3), ("c", 3, Fraction(7, 2))]
    assert scene.window.contains((9, 1))


def test_a_fractional_part_is_measured_from_below():
    scene = number_lines({"x": Fraction(-1, 4), "y": Fraction(2)}, "")
    arrows = [(s.start[0], s.end[0]) for s in scene.shapes if type(s) is Arrow]
    assert arrows == [(-1, Fraction(-1, 4))]


@pytest.mark.parametrize("key", ["11-cover", "13-cut-from-a-row", "23-worth"])
@pytest.mark.parametrize("returned", [None, [], [0], [99], -3, 10**400, "<b>", {1: 1}])
def test_whatever_a_function_returns_its_failure_is_drawn(key, returned):
    feedback = lv.quiz.check(key, lambda *_: returned)
    assert feedback.correct is False
    assert "<svg" in feedback._repr_html_()
