from fractions import Fraction as F

import pytest

import lpviz as lv
from lpviz.engines import progress
from tests.support.oracle import assert_agrees


def optima(problem):
    return lv.solve(problem.relax()).objective, lv.solve(problem).objective


@pytest.mark.parametrize("n", [2, 3, 6, 7])
def test_rows_for_all_pairs_are_weak(n):
    assert optima(lv.examples.pairs(n)) == (F(n, 2), 1)


def test_summing_the_rows_of_facility_location_weakens_it():
    data = [9, 9], [[1, 3, 8], [7, 4, 2]]
    assert optima(lv.examples.facility_location(*data)) == (21, 21)
    summed = lv.examples.facility_location(*data, summed=True)
    assert optima(summed) == (15, 21)
    assert_agrees(lv.solve(summed), summed)


def test_three_dimensional_matching_has_a_gap():
    assert optima(lv.examples.three_dimensional_matching(["aaa", "abb", "bab", "bba"])) == (2, 1)


def test_examples_refuse_bad_input():
    with pytest.raises(lv.LimitError, match="limit is 60"):
        lv.examples.pairs(10**6)
    with pytest.raises(lv.LpvizError, match=r"serving\[1\] has 1 entry"):
        lv.examples.facility_location([1, 2], [[1, 2], [3]])
    with pytest.raises(lv.LpvizError, match="list some triples"):
        lv.examples.three_dimensional_matching([(1, 2)])


@pytest.mark.parametrize(
    ("is_long", "is_terminal", "shows"),
    [(True, True, True), (True, False, False), (False, True, False)],
)
def test_progress_shows_for_long_runs_on_a_terminal(
    is_long, is_terminal, shows, monkeypatch, capsys
):
    monkeypatch.delenv("LPVIZ_PROGRESS", raising=False)
    monkeypatch.setattr("sys.stderr.isatty", lambda: is_terminal)
    if is_long:
        monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    lv.solve(lv.examples.R_integer)
    output = capsys.readouterr().err
    assert ("1 node, best none, bound 30" in output) == shows
    assert output.endswith(" \r") if shows else not output
