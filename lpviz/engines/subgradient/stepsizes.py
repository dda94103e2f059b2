"""The rules that say how far each subgradient step goes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lpviz.engines.subgradient.oracles import Oracle, called, floats
from lpviz.engines.subgradient.projection import Floats
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import exact, joined, quoted
from lpviz.model.options import require_one_argument

RULES = ("constant", "harmonic", "geometric", "polyak", "target")
AIMED_RULES = ("polyak", "target")
IDLE_STEPS = 5  # without a new best, after which the target rule halves its steps

# From t, the value, the product of the subgradient with the direction, and the idle steps, to θ.
# None means that the target has been reached.
Rule = Callable[[int, float, float, int], float | None]


@dataclass(frozen=True)
class Settings:
    """The checked arguments of a run."""

    start: Floats
    step: str | Callable[[int], Any]
    normalize: bool
    iterations: int
    size: float
    ratio: float
    target: float | None
    patience: int | None


def real(value: Any, where: str) -> float:
    return floats([exact(value, where)], where)[0]


def positive(value: Any, where: str) -> float:
    if (number := real(value, where)) <= 0:
        raise LpvizError(f"{where} is {quoted(value)}; it must be above 0")
    return number


def rule_name(step: str) -> str:
    if (name := step.strip().lower()) not in RULES:
        raise LpvizError(
            f"step is {quoted(step)}; give a number, a function of t, "
            f"or {joined(map(repr, RULES), 'or')}"
        )
    return name


def make_rule(settings: Settings, oracle: Oracle) -> Rule:
    """A rule for one run."""
    step, size, ratio = settings.step, settings.size, settings.ratio
    if callable(step):
        require_one_argument(step, "step", "t = 1, 2, …")
        return lambda t, *_: size * _checked(called(step, t, "the step size"), t)
    if step == "constant":
        return lambda *_: size
    if step == "harmonic":
        return lambda t, *_: size / t
    if step == "geometric":
        return lambda t, *_: size * ratio**t
    target = _target(settings, oracle)

    def aimed(_: int, value: float, rate: float, idle: int) -> float | None:
        nonlocal size
        if step == "target" and idle and idle % IDLE_STEPS == 0:
            size /= 2
        gap = oracle.sign * (target - value)
        return size * gap / rate if gap > 0 else None

    return aimed


def _target(settings: Settings, oracle: Oracle) -> float:
    if settings.target is not None:
        return settings.target
    if settings.step == "polyak" and oracle.optimum:
        return real(oracle.optimum[0], "the optimum")
    wanted = "the optimal value" if settings.step == "polyak" else "a value to aim at"
    raise LpvizError(f"the {settings.step} rule needs {wanted} here; give it as target=")


def _checked(theta: Any, t: int) -> float:
    try:
        number = float(theta)
    except (TypeError, ValueError):
        number = real(theta, f"step({t})")
    if number < 0:
        raise LpvizError(f"step({t}) is {quoted(theta)}; a step size cannot be negative")
    return number
