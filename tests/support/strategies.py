"""Small random problems of every form. Zeros are common, so many are degenerate."""

from fractions import Fraction

from hypothesis import strategies as st

import lpviz as lv

numbers = st.sampled_from([0, 0, 0, 1, 1, -1, 2, -2, 3, -3, 5, Fraction(1, 2), Fraction(-2, 3)])
bounds = st.sampled_from(
    [(0, None)] * 5 + [(None, None), (None, 0), (-2, None), (None, 3), (0, 4), (-1, 2), (1, 1)]
)


def lists_of(items, size):
    return st.lists(items, min_size=size, max_size=size)


@st.composite
def problems(draw, variables=(1, 4), rows=(0, 5)):
    n, m = draw(st.integers(*variables)), draw(st.integers(*rows))
    return lv.Problem(
        draw(lists_of(numbers, n)),
        draw(lists_of(lists_of(numbers, n), m)),
        draw(lists_of(numbers, m)),
        sense=draw(st.sampled_from(["max", "min"])),
        relations=draw(lists_of(st.sampled_from(["<=", "<=", "<=", ">=", "="]), m)),
        bounds=draw(lists_of(bounds, n)),
        constant=draw(numbers),
    )
