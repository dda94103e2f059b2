"""Named points of the plane, as users give them."""

from collections.abc import Mapping
from typing import Any

from lpviz.geometry.plane import XY
from lpviz.model.errors import LpvizError
from lpviz.model.naming import flat_key
from lpviz.model.numbers import rows_of, vector


def named_places(given: Any, what: str) -> dict[Any, XY]:
    """From a dict, a data frame, or a list, whose points are then called 0, 1, 2, ..."""
    if hasattr(given, "iterrows"):
        pairs = list(given.iterrows())
    else:
        pairs = list(
            given.items() if isinstance(given, Mapping) else enumerate(rows_of(given, what))
        )
    places = {}
    for name, place in pairs:
        x, y = vector(place, f"the place of {name}", 2)
        places[flat_key(name)] = x, y
    if len(set(map(str, places))) < len(pairs):
        raise LpvizError(f"two of the {what} have the same name; give each its own")
    return places
