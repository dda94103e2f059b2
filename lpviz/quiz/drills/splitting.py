"""Proving a corner of two discs optimal, by splitting the objective between them."""

from math import isqrt
from random import Random
from typing import NamedTuple

from lpviz.model.numbers import brief_point, vector
from lpviz.quiz.answers import as_point
from lpviz.quiz.sheets import Ask, Sheet, Slip

Pair = tuple[int, int]
_RADII = [
    (p * x, q * y) for x, y in ((3, 4), (4, 3), (5, 12), (12, 5)) for p in (1, -1) for q in (1, -1)
]


class Corner(NamedTuple):
    """Both rims pass through the `point`. The radii and the weights of the split are whole."""

    centres: tuple[Pair, Pair]
    point: Pair
    c: Pair

    @property
    def normals(self) -> list[Pair]:
        return [(self.point[0] - x, self.point[1] - y) for x, y in self.centres]


def _length(v: Pair) -> int:
    return isqrt(v[0] ** 2 + v[1] ** 2)


def make(random: Random) -> Corner:
    while True:
        (a, b), (c, d) = random.choice(_RADII[:8]), random.choice(_RADII)
        x, y, (s, t) = random.randint(1, 6), random.randint(1, 6), random.sample((1, 2, 3), 2)
        if a * d != b * c:
            return Corner(((x - a, y - b), (x - c, y - d)), (x, y), (s * a + t * c, s * b + t * d))


def task(corner: Corner) -> str:
    discs = zip("12", corner.centres, corner.normals, strict=True)
    return (
        f"Prove that {corner.point} maximises c·x on the overlap of these discs. List three steps, "
        "each with an entry for either disc: the outward normals there, such as "
        "`((1, 2), (3, -4))`; the parts of c, likewise; and their maxima, such as `(5, 6)`.\n"
        + "".join(f"K{k}: centre {at}, radius {_length(normal)}\n" for k, at, normal in discs)
        + f"c = {corner.c}"
    )


def _check_directions(corner: Corner, entry: object, noun: str) -> None:
    given = as_point(entry, ["p1", "q1", "p2", "q2"])
    for k, (a, b) in enumerate(corner.normals):
        p, q = given[2 * k : 2 * k + 2]
        opening = f"The {noun} for K{k + 1}, {brief_point((p, q))},"
        if p * b != q * a or not (p or q):
            raise Slip(f"{opening} does not run along that disc's radius to {corner.point}.")
        if p * a + q * b < 0:
            raise Slip(f"{opening} points toward the centre. It must point away from it.")


def sheet(corner: Corner) -> Sheet:
    (a, b), (c, d) = corner.normals
    entry = yield Ask("an outward normal for each disc", tuple(corner.normals))
    _check_directions(corner, entry, "normal")
    (e, f), determinant = corner.c, a * d - b * c
    s, t = (e * d - f * c) // determinant, (a * f - b * e) // determinant
    parts = (s * a, s * b), (t * c, t * d)
    entry = yield Ask("the part of c for each disc", parts)
    p1, q1, p2, q2 = as_point(entry, ["p1", "q1", "p2", "q2"])
    if (total := (p1 + p2, q1 + q2)) != vector(corner.c, "c"):
        raise Slip(f"Your parts add up to {brief_point(total)}, which is not c.")
    _check_directions(corner, entry, "part")
    heights = tuple(p * corner.point[0] + q * corner.point[1] for p, q in parts)
    entry = yield Ask("the maximum of each part on its own disc", heights)
    for k, given in enumerate(as_point(entry, ["h1", "h2"])):
        if given == heights[k]:
            continue
        reach = _length(corner.normals[k]) * _length(parts[k])
        if given == reach:
            raise Slip(
                f"For K{k + 1} that is r‖c{k + 1}‖ alone. Add the part's value at the centre."
            )
        raise Slip(f"Check K{k + 1}: take the part's value at the centre, and add r‖c{k + 1}‖.")
    return f"So c·x ≤ {sum(heights)} on the overlap, and {corner.point} reaches that."
