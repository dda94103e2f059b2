import pytest

import lpviz as lv
from lpviz.drawing.shapes import Path, Point
from lpviz.drawing.typography import pretty
from tests.support.figures import click, control

tools = lv.complexity


def test_adding_an_edge_takes_a_row_away_and_grows_the_clique():
    figure = lv.explore(lv.Graph([(1, 2), (2, 3), (3, 4)]), view="clique")
    assert figure.problem.m == len(next(figure.figure.tables()).rows) == 3
    click(figure, "edge 0 2")
    marked = next(figure.figure.scenes()).with_role("chosen")
    assert {shape.text for shape in marked if isinstance(shape, Point)} == set("123")
    assert figure.problem.m == 2
    dotted = {shape.link for shape in next(figure.figure.scenes()).with_role("guide")}
    assert {row[0].link for row in next(figure.figure.tables()).grid()} == dotted


def test_letters_that_change_places_keep_their_keys():
    figure = lv.explore(tools.rewrite("ba -> abc", "bab"))
    before = [tile.key for tile in next(figure.figure.scenes()).shapes]
    control(figure, "next").click()
    after = [s.key for s in next(figure.figure.scenes()).shapes if isinstance(s, Point)]
    assert [before.index(key) if key in before else None for key in after] == [1, 0, None, 2]


def test_the_sizes_stay_under_their_bound_in_a_still_window():
    figure = lv.explore(tools.growth(5))
    window = next(figure.figure.scenes()).window
    for bits in (1, 12):
        control(figure, "bits of U").value = bits
        scene = next(figure.figure.scenes())
        bound, actual = (shape.points for shape in scene.shapes if isinstance(shape, Path))
        assert all(low <= high for low, high in zip(actual, bound, strict=True))
        assert scene.window == window and all(map(window.contains, bound))


def test_a_click_changes_the_input_and_the_last_rewrite_is_marked():
    figure = lv.explore(tools.rewrite("ba -> ab", "abb"), step=-1)
    click(figure, "2")
    assert figure.step.word == "aab"
    last = list(figure.figure.tables())[1].grid()[-1]
    assert [(cell.text, cell.role) for cell in last[2:]] == [
        ("a", ""),
        ("a", "chosen"),
        ("b", "chosen"),
    ]


def test_words_are_not_typeset_as_variables():
    assert "₁" not in pretty(lv.explore(tools.rewrite("a1 -> 1a", "a1")).figure.caption)


@pytest.mark.parametrize(
    ("build", "summary"),
    [
        (lambda: tools.cramer(lv.examples.R), "36/11"),
        (lambda: tools.check_point(lv.examples.R, (0, 0)), "rejected at row 3"),
        (lambda: tools.check_clique([(1, 2)], []), "accepted"),
        (lambda: tools.rewrite("-> a", "", max_steps=60).result, "limit"),
        (lambda: tools.rewrite("a -> b", "a")[1], "Rule 1"),
    ],
)
def test_everything_has_a_figure(build, summary):
    assert summary in repr(lv.explore(build()))
    assert lv.plot(build()).png().startswith(b"\x89PNG")
