"""What the subgradient method says, and its reasons to stop, each a clause."""

from functools import lru_cache

from lpviz.engines.subgradient.iterates import iterate_text
from lpviz.engines.subgradient.oracles import Breakdown
from lpviz.engines.subgradient.projection import Floats
from lpviz.model.numbers import count, rounded

AT_TARGET = "the value has reached the target"
STUCK = "a step no longer moves the point"
FLAT = "the subgradient is 0"
INTERRUPTED = "the run was interrupted"


def out_of_iterates(t: int) -> str:
    return f"stopped after {count(t, 'iterate')}"


def no_new_best(steps: int) -> str:
    return f"no new best came in {count(steps, 'step')}"


def breakdown(t: int, error: Exception) -> str:
    return f"at iterate {t} {error if isinstance(error, Breakdown) else 'the step size overflows'}"


def _place(x: Floats, value: float) -> str:
    return f"{iterate_text(x)}, where the value is {rounded(value, zeros=True)}"


@lru_cache(maxsize=1)  # most steps fall short of the same best value
def _rank(better: float | None) -> str:
    return "the best so far" if better is None else f"no better than {rounded(better, zeros=True)}"


def start(x: Floats, value: float) -> str:
    return f"The method starts at {_place(x, value)}."


def step(theta: float, aim: Floats, x: Floats, value: float, better: float | None) -> str:
    leads = "leads" if x == aim else "leaves the region and is projected back"
    return f"A step with θ = {theta:.3g} {leads} to {_place(x, value)}, {_rank(better)}."


def ending(why: str, best: float, is_proved: bool) -> str:
    opening, value = why[0].upper() + why[1:], rounded(best, zeros=True)
    if is_proved:
        return f"{opening}, and an exact check proves {value} optimal."
    return f"{opening}, so the run ends with {value} as its best, not proved optimal."
