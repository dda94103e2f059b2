"""Sliders on the arguments of a function that builds something to draw."""

import inspect
from collections.abc import Callable, Mapping
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.shapes import Scene
from lpviz.drawing.window import Window, round_step
from lpviz.figures.controls import Choice, Control, Slider, Toggle, notches, requested_notches
from lpviz.figures.entries import notches_around
from lpviz.figures.view import Shares, Track, View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import approximate, exact, joined

_EMPTY = inspect.Parameter.empty
_OF_THE_FIGURE = ("view", "step", "azimuth", "elevation")


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral)


def _control(name: str, request: Any, default: Any) -> Control | None:
    """None for a value that stays as it is."""
    if isinstance(request, bool):
        return Toggle(name, request)
    if not isinstance(request, tuple | list | range):
        return None
    if request and all(isinstance(one, str) and not one[-1:].isdigit() for one in request):
        words = list(map(str, request))
        return Choice(name, words, default if default in words else words[0])
    values = requested_notches(name, request)
    # The function may count with it, as in range(n).
    if (
        len(request) == 2
        and all(map(_is_whole, request))
        and (default is _EMPTY or _is_whole(default))
    ):
        values = notches(
            values[0], values[-1], max(round_step(values[-1] - values[0], 100), 1), name
        )
    start = exact(default, name) if isinstance(default, Real) else values[len(values) // 2]
    return Slider(name, values, min(max(start, values[0]), values[-1]), _written)


def _written(value: Fraction) -> str:
    return (
        f"{float(value):g}"
        if value.denominator > 4 and 10**4 % value.denominator == 0
        else approximate(value)
    )


def _usual_range(default: Any) -> Any:
    if isinstance(default, bool) or not isinstance(default, Real):
        return default if isinstance(default, bool) else None
    value = exact(default)
    if _is_whole(default):
        return (min(0, 2 * int(value)), max(2 * int(value), 0) or (10 if value == 0 else 0))
    return list(notches_around(value, abs(value)))


class BuiltView(View):
    """It shows the view of what the function returns, and makes that anew when a slider moves.

    Keywords that the function does not take go to that view.
    """

    def __init__(
        self,
        build: Callable[..., object],
        keywords: Mapping[str, Any],
        open_view: Callable[[object, Mapping[str, Any]], View],
    ) -> None:
        every = inspect.signature(build).parameters.values()
        named = {
            p.name: p.default for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
        }
        takes_any = any(p.kind is p.VAR_KEYWORD for p in every)
        given = {
            k: v
            for k, v in keywords.items()
            if k in named or (takes_any and k not in _OF_THE_FIGURE)
        }
        if missing := [name for name, v in named.items() if v is _EMPTY and name not in given]:
            raise LpvizError(
                f"the function needs {joined(missing)}; give a value or a range, "
                f"such as {missing[0]}=(0, 10)"
            )
        self._options = {k: v for k, v in keywords.items() if k not in given}
        if not given:
            usual = {name: _usual_range(default) for name, default in named.items()}
            given = {name: request for name, request in usual.items() if request is not None}
        controls = {k: _control(k, v, named.get(k, _EMPTY)) for k, v in given.items()}
        self._own = {name: control for name, control in controls.items() if control}
        self._fixed = {k: v for k, v in given.items() if k not in self._own}
        for control in self._own.values():
            control.on_change = self._rebuild
        self._build, self._open_view = build, open_view
        self.inner = self._opened()

    def _opened(self) -> View:
        values = {name: vars(control)["value"] for name, control in self._own.items()}
        whole = {k: int(v) for k, v in values.items() if isinstance(v, Fraction) and v % 1 == 0}
        if (thing := self._build(**self._fixed | values | whole)) is None:
            raise LpvizError("the function returns nothing; end it with `return` and what to draw")
        view = getattr(thing, "view", None)  # it may return a live figure
        return view if isinstance(view, View) else self._open_view(thing, self._options)

    def _rebuild(self) -> None:
        """The reader's windows, step and choices carry over."""
        old, new = self.inner, self._opened()
        if type(old) is type(new):
            vars(new).update({k: v for k, v in vars(old).items() if k in ("windows", "turntable")})
            chosen = {c.label: c.value for c in old.controls if isinstance(c, Choice | Toggle)}
            for control in list(new.controls):
                value = chosen.get(control.label)
                is_open = isinstance(control, Choice) and value in control.options
                if (is_open or isinstance(control, Toggle)) and value not in (
                    None,
                    vars(control)["value"],
                ):
                    vars(control)["value"] = value
                    control.changed()
        if (before := old.step_player) and (player := new.step_player):
            player.wanted = before.wanted
            player.changed()
        self.inner = new

    @property
    def controls(self) -> list[Control]:
        return [*self._own.values(), *self.inner.controls]

    @property
    def windows(self) -> dict[str, Window]:
        return self.inner.windows

    @property
    def shared(self) -> tuple[str, ...]:  # type: ignore[override]
        return self.inner.shared

    def __getattr__(self, name: str) -> Any:
        if "inner" not in vars(self) or name not in self.inner.shared:
            raise AttributeError(name)
        return getattr(self.inner, name)

    def figure(self) -> Figure:
        return self.inner.figure()

    def live(self) -> Figure:
        return self.inner.live()

    def track(self, name: str) -> Track | None:
        return self.inner.track(name)

    def move(self, name: str, value: Any) -> None:
        self.inner.move(name, value)

    def click(self, target: str) -> None:
        self.inner.click(target)

    def release(self, handle: str) -> None:
        self.inner.release(handle)

    def pointer_moved(self, scene: Scene, handle: str, to: Shares, moved: Shares) -> None:
        self.inner.pointer_moved(scene, handle, to, moved)

    def keys_pressed(self, scene: Scene, handle: str, keys: tuple[int, int]) -> None:
        self.inner.keys_pressed(scene, handle, keys)
