"""Data to build models from."""

import csv
from fractions import Fraction
from math import dist
from pathlib import Path
from random import Random
from string import ascii_uppercase
from typing import NamedTuple

from lpviz.model.errors import LimitError
from lpviz.model.numbers import Count
from lpviz.model.options import whole_number

_DAILY = ("3000", "70", "0.8", "12", "5000", "1.8", "2.7", "18", "75")
_IN_THOUSANDS = ("calories", "vitamin A")
_MOST_CITIES = 100


class Diet(NamedTuple):
    """By food: the `unit` it is sold in, its `price` in cents, and what one unit `holds` of each
    nutrient. `need` is each nutrient's daily allowance.
    """

    unit: dict[str, str]
    price: dict[str, Fraction]
    holds: dict[str, dict[str, Fraction]]
    need: dict[str, Fraction]

    def __repr__(self) -> str:
        return f"<{len(self.price)} foods and {len(self.need)} nutrients>"


def stigler() -> Diet:
    """The figures of George Stigler's "The Cost of Subsistence" (1945), at the prices of 1939.

    Protein and calcium are in grams, vitamin A in international units, and the rest but for
    calories in milligrams.
    """
    text = Path(__file__).with_name("stigler.csv").read_text("utf-8")
    (_, _, _, *nutrients), *lines = csv.reader(text.splitlines())
    diet = Diet({}, {}, {}, dict(zip(nutrients, map(Fraction, _DAILY), strict=True)))
    for food, unit, cents, *amounts in lines:
        diet.unit[food], diet.price[food] = unit, Fraction(cents)
        # The file has them as he published them: for a dollar's worth.
        diet.holds[food] = {
            name: Fraction(amount) * Fraction(cents) / 100 * (1000 if name in _IN_THOUSANDS else 1)
            for name, amount in zip(nutrients, amounts, strict=True)
        }
    return diet


def cities(n: Count = 15, seed: Count = 0) -> dict[str, tuple[int, int]]:
    """Random places A, B, C, ... on a map of 100 by 70, no two of them close.

    >>> list(cities(3))
    ['A', 'B', 'C']
    """
    if (size := whole_number(n, "n", 1)) > _MOST_CITIES:
        raise LimitError(f"n is {size}, and the limit is {_MOST_CITIES}")
    random = Random(whole_number(seed, "seed"))
    places: list[tuple[int, int]] = []
    while len(places) < size:
        place = int(101 * random.random()), int(71 * random.random())
        if all(dist(place, other) ** 2 * size > 2000 for other in places):
            places.append(place)
    return {ascii_uppercase[k % 26] + str(k // 26 or ""): xy for k, xy in enumerate(places)}
