"""The primal and the dual simplex method with upper bounds kept out of the rows."""

from collections.abc import Callable
from functools import partial

from lpviz.engines.duality.bounded import Bounded
from lpviz.engines.duality.dual_simplex import concluded
from lpviz.engines.duality.dual_start import make_dual_feasible
from lpviz.engines.simplex.cycles import CYCLE_TEXT, Stall
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row, result_of, unbounded
from lpviz.engines.simplex.phase_one import needs_phase_one, phase_one
from lpviz.engines.simplex.rules import RULES, dual_ratios
from lpviz.engines.simplex.sentences import dual_verdict
from lpviz.engines.simplex.steps import Recorder, SimplexStep, SimplexTrace, cut_short, note
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, brief, quoted
from lpviz.model.problem import ProblemLike, require_problem


class BoundedTrace(SimplexTrace):
    """A run with steps of kind "flip", in which a variable goes from one bound to the other."""

    method = "primal"


def bounded_simplex(problem: ProblemLike, *, method: str = "primal") -> BoundedTrace:
    """The "primal" or "dual" simplex method, with nonbasic variables resting at either bound.

    >>> from lpviz import Problem
    >>> box = Problem([3, 2], [[1, 1]], [3], sense="max", bounds=(0, 2))
    >>> [step.kind for step in bounded_simplex(box)]
    ['start', 'flip', 'pivot', 'optimal']
    >>> bounded_simplex(box, method="dual").result
    optimal 8 at (2, 1)
    """
    problem = require_problem(problem, "bounded_simplex")
    start = Dictionary.of(problem)
    if not isinstance(method, str) or method not in _METHODS:
        raise LpvizError(f"method is {quoted(method)}; choose 'primal' or 'dual'")
    trace = BoundedTrace(
        problem,
        result_of(concluded(_METHODS[method](start))),
        again=partial(bounded_simplex, method=method),
        stopped=partial(cut_short, start.problem),
    )
    trace.method = method
    return trace


class _Log:
    """Makes the steps of one phase, and notices when it comes back to a basis."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._record = Recorder(dictionary).snapshot
        self._objective = dictionary.objective
        self._stall = Stall(dictionary.nonbasic)
        self.is_bland = False

    def step(self, kind: str, text: str, state: Bounded, *swap: str | None) -> SimplexStep:
        return SimplexStep(kind, text, self._record(state.full), *swap)

    def flip(self, reason: str, state: Bounded, name: str) -> SimplexStep:
        variable, side = state.bound_text(state.partners[name])
        text = f"{reason}, so {variable} flips to its {side} bound and {_objective(state)}."
        return self.step("flip", text, state, name, state.partners[name])

    def cycles(self, state: Bounded) -> list[SimplexStep]:
        before, self._objective = self._objective, state.short.objective
        if self.is_bland or not self._stall.repeats(
            state.short.nonbasic, before != self._objective
        ):
            return []
        self.is_bland = True
        return [self.step("cycle", CYCLE_TEXT, state)]


def _objective(state: Bounded) -> str:
    return f"{state.short.goal_name} = {brief(state.short.objective)}"


def _primal(dictionary: Dictionary) -> Pivots:
    kind = "start"
    if needs_phase_one(dictionary):
        outcome = yield from phase_one(dictionary, RULES["dantzig"])
        if outcome.status == "infeasible":
            return outcome
        kind, dictionary = "phase", outcome.dictionary
    state = Bounded.of(dictionary)
    text = (
        f"Every variable is within its bounds, so the method starts here, at {_objective(state)}."
    )
    yield note(kind, text, state.full)
    return (yield from _improve(state))


def _improve(state: Bounded) -> Pivots:
    log, index = _Log(state.full), state.short.form.order.__getitem__
    while gains := state.short.gains():
        entering = min(gains, key=lambda name: (0 if log.is_bland else -gains[name], index(name)))
        if not (limits := state.limits(entering)):
            text = (
                f"{entering} improves the objective and meets no bound: the problem is unbounded."
            )
            yield log.step("unbounded", text, state, entering)
            return unbounded(state.full, entering)
        leaving = min(limits, key=lambda name: (limits[name], index(name)))
        if leaving == state.partners.get(entering):
            state = state.flipped(entering)
            reason = f"{entering} improves the objective and nothing stops it before its own bound"
            yield log.flip(reason, state, entering)
        else:
            state = state.pivot(entering, leaving)
            text = (
                f"{entering} improves the objective and enters; at {entering} = "
                f"{brief(limits[leaving])}, {_stopped(state, leaving)}, so {_objective(state)}."
            )
            yield log.step("pivot", text, state, entering, leaving)
        yield from log.cycles(state)
    return Outcome("optimal", state.full)


def _stopped(state: Bounded, leaving: str) -> str:
    if leaving not in state.partners:
        return f"{leaving} reaches 0 and leaves"
    variable, side = state.bound_text(leaving)
    return f"{variable} reaches its {side} bound and {leaving} leaves"


def _dual(dictionary: Dictionary) -> Pivots:
    state, log = Bounded.of(dictionary), _Log(dictionary)
    if crossed := [name for name, width in state.widths.items() if width < 0]:
        text = f"The bounds of {state.bound_text(crossed[0])[0]} cross, so no point meets them."
        yield note("infeasible", text, dictionary)
        return Outcome("infeasible", dictionary, farkas=(ZERO,) * dictionary.problem.m)
    kind = "start"
    if flips := [name for name in dictionary.candidates() if name in state.partners]:
        text = "A reduced cost of the wrong sign is put right by a flip to the other bound."
        kind = "phase"
        yield log.step("start", text, state)
    for name in flips:
        reason = f"{name} has the reduced cost {brief(state.short.reduced_cost(name))}"
        state = state.flipped(name)
        yield log.flip(reason, state, name)
    if state.short.gains():
        outcome = yield from make_dual_feasible(state.full)
        if outcome.status != "dual feasible":
            return outcome
        kind, state = "phase", Bounded.of(outcome.dictionary)
    yield dual_verdict(kind, state.full)
    return (yield from _restore(state))


def _restore(state: Bounded) -> Pivots:
    log, index = _Log(state.full), state.short.form.order.__getitem__
    while breaches := state.breaches():
        leaving = min(breaches, key=lambda v: (0 if log.is_bland else -breaches[v], index(v)))
        state = state.showing(leaving)
        ratios = dual_ratios(state.short, leaving)
        for entering in sorted(ratios, key=ratios.__getitem__):
            if log.is_bland or not _falls_short(state, entering, leaving):
                break
            reason = f"{_breach(state, leaving)}; {entering} is the cheapest repair but too small"
            state = state.flipped(entering)
            yield log.flip(reason, state, entering)
        else:
            text = f"{_breach(state, leaving)} and nothing can repair it: no point is feasible."
            yield log.step("infeasible", text, state, None, leaving)
            return impossible_row(state.full, leaving)
        text = f"{_breach(state, leaving)}, so {leaving} leaves; {entering} is the cheapest repair"
        state = state.pivot(entering, leaving)
        text += f" and enters, with {_objective(state)}."
        yield log.step("pivot", text, state, entering, leaving)
        yield from log.cycles(state)
    return Outcome("optimal", state.full)


def _falls_short(state: Bounded, entering: str, leaving: str) -> bool:
    """Whether `entering` meets its own bound before `leaving` is back at 0."""
    needed = abs(state.short.value(leaving) / state.short.coefficient(leaving, entering))
    return entering in state.widths and state.widths[entering] < needed


def _breach(state: Bounded, name: str) -> str:
    value = state.short.value(name)
    if name not in state.partners:
        return f"{name} = {brief(value)} is out of range"
    variable, side = state.bound_text(name)
    return f"{variable} is {brief(-value)} past its {side} bound"


_METHODS: dict[str, Callable[[Dictionary], Pivots]] = {"primal": _primal, "dual": _dual}
