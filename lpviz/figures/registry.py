"""Which view shows which thing. `explore`, `plot` and `save` all come through here."""

import inspect
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from numbers import Integral
from pathlib import Path
from pkgutil import iter_modules
from typing import Any, TypeVar

from lpviz.drawing.plain_html import standalone_table_html
from lpviz.drawing.problem_table import is_plan
from lpviz.drawing.solid import TURN_HANDLE
from lpviz.drawing.table import tabulate
from lpviz.figures.building import BuiltView
from lpviz.figures.turntable import ANGLES
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined, quoted
from lpviz.model.problem import Problem, unwrapped

V = TypeVar("V", bound=Callable[..., View])

# A topic's figures are imported when one of them is first wanted.
_SHARED = ("problem", "runs", "answers")
_TOPIC_OF_MODULE = {"cuts": "integer", "piecewise": "subgradient", "sets": "cones"}
_TOPIC_OF_REFEREE = {
    **dict.fromkeys(["cuts", "branches"], "integer"),
    **dict.fromkeys(["points", "ellipsoids"], "interior"),
    "ascent": "subgradient",
}
# Views of a Problem, or of another topic's type. One that is not listed is found by loading all.
_GUEST_VIEWS = {
    "simplex": ("epsilon", "nonbasic", "pivot", "race"),
    "vertices": ("balls", "columns", "combination", "costs", "fit", "level", "point", "segment"),
    "duality": ("dual", "multipliers", "outcomes"),
    "cones": ("cones", "fan", "farkas", "recession"),
    "interior": ("methods",),
    "complexity": ("clique",),
    "plans": ("plan",),
}


@dataclass(frozen=True)
class _Entry:
    kind: type
    name: str
    when: Callable[[Any], object] | None
    build: Callable[..., View]


_ENTRIES: list[_Entry] = []


def shows(
    kind: type, name: str = "", when: Callable[[Any], object] | None = None
) -> Callable[[V], V]:
    """Register a view of things of a type: the default one, or the one for `view=name`.

    The most derived type wins, and then a view whose `when` holds. The view is called with the
    thing; its keyword-only parameters are the user's options, and a parameter called `sliders`
    receives all other keywords.
    """

    def register(build: V) -> V:
        _ENTRIES.append(_Entry(kind, name, when, build))
        return build

    return register


def _topics_of_type(kind: type) -> Iterator[str]:
    """The figures of a type from engines/<topic> are in figures/<topic>."""
    for base in kind.__mro__:
        match base.__module__.split("."):
            case ["lpviz", "engines", "referees", module]:
                yield from filter(None, [_TOPIC_OF_REFEREE.get(module)])
            case ["lpviz", "engines", topic, _]:
                yield topic
            case ["lpviz", _, module, *_] if module in _TOPIC_OF_MODULE:
                yield _TOPIC_OF_MODULE[module]


def _topics_of(thing: object) -> Iterable[str]:
    if isinstance(thing, Problem) and is_plan(thing):
        return ["plans"]
    is_integer = isinstance(thing, Problem) and thing.integer
    return ["integer"] if is_integer else _topics_of_type(type(thing))


def _load(topics: Iterable[str]) -> None:
    for name in (*_SHARED, *topics):
        _import_all(f"lpviz.figures.{name}")


@cache
def _import_all(name: str) -> None:
    for module in iter_modules(getattr(import_module(name), "__path__", [])):
        import_module(f"{name}.{module.name}")


def _find(thing: Any, name: Any) -> _Entry:
    hinted = (topic for topic, names in _GUEST_VIEWS.items() if name in names)
    folders = (module.name for module in iter_modules([str(Path(__file__).parent)]) if module.ispkg)
    for topics in (_topics_of(thing), hinted, folders):
        _load(topics)
        fitting = [
            e for e in _ENTRIES if isinstance(thing, e.kind) and (not e.when or e.when(thing))
        ]
        if named := [entry for entry in fitting if entry.name == name]:
            return max(named, key=lambda entry: (len(entry.kind.__mro__), bool(entry.when)))
    if not fitting:
        advice = "; read text with lv.parse(text) first" if isinstance(thing, str) else ""
        raise LpvizError(f"there is no figure for a thing of type {type(thing).__name__}{advice}")
    others = joined(sorted({repr(entry.name) for entry in fitting if entry.name}), "or")
    raise LpvizError(
        f"this {type(thing).__name__} has no view {quoted(name)}; "
        + (f"try view={others}" if others else "leave view out")
    )


def open_view(thing: Any, keywords: Mapping[str, Any], at_end: bool = False) -> View:
    """Without a `step` keyword, a run opens at its first step, or `at_end` at its last.

    `azimuth` and `elevation` go to the turntable of any view.
    """
    if inspect.isroutine(thing) or isinstance(thing, partial):
        return BuiltView(thing, keywords, partial(open_view, at_end=at_end))
    thing = unwrapped(thing)
    if "places" in keywords and isinstance(thing, Problem):
        keywords = {"view": "plan", **keywords}
    parameters = getattr(getattr(thing, "problem", thing), "parameters", {})
    sliders = {key: value for key, value in keywords.items() if key in parameters}
    rest = {key: value for key, value in keywords.items() if key not in parameters}
    entry, step = _find(thing, rest.pop("view", "")), rest.pop("step", None)
    angles = {key: rest.pop(key) for key in ANGLES if key in rest}
    accepted = inspect.signature(entry.build).parameters
    known = [name for name, p in accepted.items() if p.kind is p.KEYWORD_ONLY]
    options = {key: rest.pop(key) for key in known if key in rest}
    if missing := [
        k for k in known if k not in options and accepted[k].default is inspect.Parameter.empty
    ]:
        raise LpvizError(f"this figure needs {joined(key + '=' for key in missing)}")
    if "sliders" in accepted:
        options["sliders"] = sliders | rest
    elif unknown := sliders | rest:
        raise LpvizError(
            f"this figure has no option {joined(unknown)}; it has {joined(known) or 'none'}"
        )
    view = entry.build(thing, **options)
    _go_to(view, -1 if step is None and at_end and view.step_player else step)
    if angles:
        view.turntable.aim(**angles)
        if all(scene.handle != TURN_HANDLE for scene in view.figure().scenes()):
            warnings.warn(f"this figure has no solid for {joined(angles)} to turn", stacklevel=3)
    return view


def _go_to(view: View, step: Any) -> None:
    if step is None:
        return
    if not (player := view.step_player):
        raise LpvizError("this figure has no steps; leave step out")
    if not isinstance(step, Integral) or not -player.count <= int(step) < player.count:
        raise LpvizError(f"step is {quoted(step)}; the steps run from 0 to {player.count - 1}")
    player.wanted = sys.maxsize if step == -1 else int(step) % player.count  # -1 stays at the end
    player.changed()


def bundle(thing: object) -> dict[str, str]:
    """How a `Displayable` shows itself in a notebook."""
    _load(_topics_of(thing))
    tables = tabulate(thing)
    html = {"text/html": "".join(map(standalone_table_html, tables))} if tables else {}
    return {"text/plain": repr(thing), **html}
