from fractions import Fraction as F

import pytest
import sympy

import lpviz as lv
from lpviz.examples import P, R, beale

EQUATIONS = lv.Problem(
    [2, 3, 0, 0, 0],
    [[1, 0, 1, -1, 0], [0, 1, -1, 2, 0], [-1, 1, 0, 0, 1]],
    [4, 2, 4],
    sense="max",
    relations="=",
)
REDUNDANT = lv.parse("max x1 + 2x2; x1 + x2 = 2; x1 + x2 - x3 = 2; 2x1 + 2x2 - x3 = 4; x >= 0")


@pytest.mark.parametrize("artificials", ["each", "single"])
@pytest.mark.parametrize("basis", [None, ["x3", "x4", "x5"], ["x1", "x3", "x5"]])
def test_equations_from_any_basis(artificials, basis):
    result = lv.two_phase(EQUATIONS, artificials=artificials, basis=basis).result
    assert (result.objective, result.x) == (17, (1, 5, 3, 0, 0))
    assert result.verify()


def test_the_single_artificial_is_added_to_every_basic_variable():
    trace = lv.two_phase(R, artificials="single")
    start = trace[0].dictionary
    assert [start.coefficient(name, "a0") for name in start.basis] == [1, 1, 1]
    assert (trace[1].entering, trace[1].leaving, trace[1].dictionary.goal_value) == ("a0", "x5", 7)


def test_an_artificial_left_at_zero_and_a_redundant_row_are_steps():
    steps = list(lv.simplex(REDUNDANT))
    assert [step.kind for step in steps[:5]] == ["start", "pivot", "pivot", "redundant", "phase"]
    assert "a2 is still basic at 0" in steps[2].text
    assert "redundant" in [step.kind for step in lv.two_phase(REDUNDANT, artificials="single")]


@pytest.mark.parametrize(
    ("text", "opening"),
    [
        ("max x; x <= 1; x >= 0", "No basic variable is negative"),
        ("max x; 2x >= 1; x >= 0", "s1 = -1 is negative"),
        ("max x; x - y = 0; x, y >= 0", "Row 1 is an equation with no slack, so"),
        (
            "max x; x = 1; x + y = 2; 2y >= 1; x, y >= 0",
            "Rows 1 and 2 are equations with no slack and",
        ),
    ],
)
def test_the_first_sentence_names_the_obstacle(text, opening):
    assert lv.simplex(lv.parse(text))[0].text.startswith(opening)


def test_a_dictionary_at_an_infeasible_basis():
    dictionary = lv.dictionary(R, ["x3", "x2", "x5"])
    assert list(dictionary.values.values()) == [-36, 20, 33]
    assert "must not be negative" in dictionary._repr_mimebundle_()["text/html"]


def test_a_free_variable_in_a_given_basis_may_be_negative():
    dictionary = lv.dictionary(lv.parse("max x; x + y <= -2; y >= 0"), ["x"])
    assert (dictionary.basis, dictionary.x, dictionary.is_feasible) == (("x⁻",), (-2, 0), True)


def test_perturbed_values_match_solving_with_a_small_epsilon():
    last = lv.simplex(beale, "lexicographic")[-1].dictionary
    small = F(1, 1000)
    moved = beale.replace(b=[b + small ** (i + 1) for i, b in enumerate(beale.b)])
    expected = lv.simplex(moved)[-1].dictionary.values
    epsilon = sympy.Symbol("ε", positive=True)
    assert {v: p.subs(epsilon, small) for v, p in last.perturbed().items()} == expected


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lv.two_phase(R, artificials="two"), "'each' or 'single'"),
        (lambda: lv.dictionary(P, ["x1", "x3", "x5"]), "singular"),
        (lambda: lv.dictionary("max x"), "lv.parse"),
        (lambda: lv.dictionary(P).perturbed(["y"]), "start holds 'y'"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(lv.LpvizError, match=message):
        call()
