"""Moves among the optimal points of a dictionary that prepare it for a cut."""

from collections.abc import Iterator
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary

Move = tuple[Dictionary, str, str]  # the dictionary after a pivot, with entering and leaving


def _twins(dictionary: Dictionary) -> dict[str, str]:
    """Each half of a free variable, and its other half."""
    halves: dict[int, list[str]] = {}
    for name, j, _ in dictionary.form.columns:
        halves.setdefault(j, []).append(name)
    return {
        v: w for pair in halves.values() for v, w in zip(pair, pair[::-1], strict=True) if v != w
    }


def _moved(dictionary: Dictionary, entering: str, twins: dict[str, str]) -> Move | None:
    """Along an edge to its end, if it has one. A free variable passes through 0 on the way."""
    ratios = {v: ratio for v, ratio in dictionary.ratios(entering).items() if v not in twins}
    if not ratios:
        return None
    leaving = min(ratios, key=lambda name: (ratios[name], dictionary.form.order[name]))
    dictionary = dictionary.pivot(entering, leaving)
    for half in dictionary.broken():
        dictionary = dictionary.pivot(twins[half], half)
    return dictionary, entering, leaving


def to_vertex(dictionary: Dictionary) -> Iterator[Move]:
    """Make the free variables basic, since a cut needs nonbasic ones that cannot go below 0."""
    twins = _twins(dictionary)
    for half, twin in twins.items():
        is_idle = half in dictionary.nonbasic and twin in dictionary.nonbasic
        if is_idle and (move := _moved(dictionary, half, twins)):
            dictionary = move[0]
            yield move


def to_lexicographic_optimum(dictionary: Dictionary, signs: list[int]) -> Iterator[Move]:
    """Among optimal points maximise x1, then x2, and so on, under Bland's rule.

    Each variable counts with its entry of `signs`, which turns to −1 if it can grow for ever.
    """
    twins = _twins(dictionary)
    endless: set[str] = set()
    while True:
        level = (v for v in dictionary.movable() if not dictionary.reduced_cost(v))
        firsts = ((v, _first_change(dictionary, v)) for v in level if v not in endless)
        found = next(((v, j) for v, (j, rate) in firsts if rate * signs[j] > 0), None)
        if found is None:
            return
        entering, j = found
        if move := _moved(dictionary, entering, twins):
            dictionary = move[0]
            yield move
        elif signs[j] > 0:
            signs[j] = -1
        else:
            endless.add(entering)


def _first_change(dictionary: Dictionary, entering: str) -> tuple[int, Fraction]:
    changes = ((j, rate) for j, rate in enumerate(dictionary.edge(entering)) if rate)
    return next(changes, (0, Fraction(0)))
