"""A copy of a view, on which a move can be tried without disturbing the original."""

from functools import partial
from types import MethodType
from typing import Any, TypeVar

from lpviz.figures.view import View

V = TypeVar("V", bound=View)


def _holds_state(kind: type) -> bool:
    is_frozen = getattr(getattr(kind, "__dataclass_params__", None), "frozen", False)
    return kind.__module__.startswith("lpviz.figures.") and not is_frozen


def twin(view: V) -> V:
    """Copies this layer's mutable objects and their lists, dicts and sets, and shares all the rest.

    Problems, traces and scenes do not change, and `copy.deepcopy` would take longer over them
    than drawing does. A callback must be a method or a partial: a lambda would keep its hold on
    the original.
    """
    copies: dict[int, Any] = {}

    def copy(thing: Any) -> Any:
        kind = type(thing)
        if id(thing) in copies:
            return copies[id(thing)]
        if kind is MethodType:
            return MethodType(thing.__func__, copy(thing.__self__))
        if kind is partial:
            return partial(copy(thing.func), *map(copy, thing.args), **copy(thing.keywords))
        if kind in (list, dict, set):
            made = copies[id(thing)] = thing.copy()
            if kind is list:
                made[:] = map(copy, thing)
            elif kind is dict:
                made.update(zip(thing, map(copy, thing.values()), strict=True))
        elif isinstance(thing, tuple):
            return thing
        elif isinstance(thing, View) or _holds_state(kind):
            made = copies[id(thing)] = object.__new__(kind)
            vars(made).update({name: copy(value) for name, value in vars(thing).items()})
        else:
            return thing
        return made

    copied: V = copy(view)
    return copied
