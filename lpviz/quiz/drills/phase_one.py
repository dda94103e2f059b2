"""Both phases of the simplex method, with the single artificial a0."""

from random import Random

from lpviz.engines.referees.pivots import PivotReferee
from lpviz.engines.simplex.advice import judge
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.phase_one import without_artificials
from lpviz.engines.simplex.primal import two_phase
from lpviz.engines.simplex.rules import replacement
from lpviz.examples.practice import random_problem
from lpviz.model.problem import Problem
from lpviz.quiz.dictionaries import (
    compare,
    pivot_between,
    pivoting,
    pivots_from,
    read,
    said_verdict,
    typed,
)
from lpviz.quiz.drills.simplex import ENDING, dantzig
from lpviz.quiz.sheets import Ask, Sheet, Slip


def make(random: Random) -> Problem:
    status = "infeasible" if random.random() < 0.25 else "optimal"
    while True:
        problem = random_problem(random.getrandbits(32), m=2, status=status, phase_one=True)
        if sum(step.kind == "pivot" for step in two_phase(problem, artificials="single")) <= 4:
            return problem


def task(problem: Problem) -> str:
    return (
        "Add a0 to every row, and minimise w = a0. List each dictionary after a pivot as text, "
        'such as `"a0 = 2 - x1 + x3; w = 2 - x1 + x3"`. Once w is 0, list the dictionary with z in '
        f"place of w, and go on. {ENDING}\n{Dictionary.of(problem)!r}"
    )


def _next_pivot(now: Dictionary) -> tuple[str, str]:
    if now.negative():
        return "a0", min(now.negative(), key=now.value)
    if not now.goal_value:
        return replacement(now, "a0") or "", "a0"
    entering, leaving = dantzig(now)
    return entering, "a0" if "a0" in now.blocking(entering) else leaving or ""


def _check_pivot(now: Dictionary, entering: str, leaving: str) -> None:
    if now.negative():
        if entering != "a0" or now.pivot(entering, leaving).negative():
            raise Slip("First a0 enters, far enough to repair every row: the most negative leaves.")
    elif not now.coefficient(leaving, entering):
        raise Slip(f"The pivot is zero: {entering} is not in the row of {leaving}.")
    elif (leaving != "a0" or now.goal_value) and (
        entering not in now.gains() or leaving not in now.blocking(entering)
    ):
        raise Slip(judge(now, entering, leaving))


def sheet(problem: Problem) -> Sheet:
    now = two_phase(problem, artificials="single")[0].dictionary
    while now.negative() or "a0" in now.basis:
        is_stuck = not now.negative() and bool(now.goal_value) and not now.gains()
        model = "infeasible" if is_stuck else typed(now.pivot(*_next_pivot(now)))
        entry = yield Ask("the next dictionary with w, or the verdict", model)
        if is_stuck and said_verdict(entry) == "infeasible":
            return "No variable lowers w, which is still above 0, so no point meets the rows."
        if is_stuck:
            raise Slip("Read the row of w again. Can any variable lower it, and is it 0?")
        if said_verdict(entry):
            raise Slip("Phase one is not over until a0 leaves, or no variable lowers w.")
        entered = read(entry, pivots_from(now))
        _check_pivot(now, *(pivot := pivot_between(now, entered.rows)))
        compare(entered, now.pivot(*pivot), now)
        now = now.pivot(*pivot)
    referee = PivotReferee(problem)
    referee.now = now = without_artificials(now)
    entry = yield Ask("the same dictionary without a0, and with z in place of w", typed(now))
    if said_verdict(entry):
        raise Slip("Only phase one is over. Write the dictionary with z in place of w first.")
    advice = "Keep the rows, and put those of the basic variables into the problem's objective."
    compare(read(entry, [now]), now, advice=advice)
    return (yield from pivoting(referee, dantzig))
