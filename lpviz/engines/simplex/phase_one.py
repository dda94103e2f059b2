"""Phase one: find a feasible dictionary by driving artificial variables to zero."""

from collections.abc import Generator

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.improve import Pivots, improve
from lpviz.engines.simplex.outcome import Outcome, infeasible
from lpviz.engines.simplex.rules import Rule
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.model.numbers import ONE, ZERO, brief


def needs_phase_one(dictionary: Dictionary) -> bool:
    """Whether a basic variable is negative, or an artificial is basic and could leave 0."""
    locked = dictionary.form.artificials.intersection(dictionary.basis)
    if locked and not locked.isdisjoint(dictionary.shown_variables()[0]):
        return True
    return not dictionary.is_feasible


def phase_one(dictionary: Dictionary, rule: Rule) -> Pivots:
    """End with status "feasible" and a dictionary for phase two, or with "infeasible"."""
    form = dictionary.form
    dictionary = _with_artificials(dictionary)
    artificials = [name for name in dictionary.basis if name in dictionary.form.artificials]
    total = " + ".join(artificials) if len(artificials) <= 6 else "the sum of the artificials"
    text = (
        f"The slacks give no feasible start, so phase one minimises {dictionary.goal_name} = "
        f"{total}, which measures how far the rows are from holding."
    )
    yield note("start", text, dictionary)
    dictionary = (yield from improve(dictionary, rule)).dictionary
    if dictionary.goal_value:
        text = (
            f"No variable lowers {dictionary.goal_name}, yet it is still "
            f"{brief(dictionary.goal_value)}, so no point meets all the rows."
        )
        yield note("infeasible", text, dictionary)
        weights = dictionary.terms(dictionary.goals[-1])
        return infeasible(dictionary, weights | {v: weights.get(v, ZERO) + 1 for v in artificials})
    dictionary = yield from _drive_out(dictionary)
    return Outcome("feasible", _without_artificials(dictionary, form))


def _with_artificials(dictionary: Dictionary) -> Dictionary:
    """Each negative basic variable hands its row to an artificial that makes up the shortfall."""
    short = [i for i, row in enumerate(dictionary.rows) if row[1] < 0]
    form, names = dictionary.form.with_artificials([f"a{i + 1}" for i in short])
    basis, padding = list(dictionary.basis), [0] * len(short)
    rows = [row + padding for row in dictionary.rows]
    for k, i in enumerate(short):
        rows[i] = arithmetic.negated(rows[i])
        rows[i][k - len(short)] = rows[i][0]
        basis[i] = names[k]
    nonbasic = (*dictionary.nonbasic, *(dictionary.basis[i] for i in short))
    objective = dictionary.goals[0] + padding
    widened = Dictionary(form, tuple(basis), nonbasic, tuple(rows), (objective,))
    goal = widened.express({name: -ONE for name in basis if name in form.artificials})
    return Dictionary(form, widened.basis, nonbasic, widened.rows, (objective, goal))


def _drive_out(dictionary: Dictionary) -> Generator[SimplexStep, None, Dictionary]:
    """Swap out the artificials that are still basic, at 0, so that they cannot grow again."""
    record = Recorder(dictionary).snapshot
    for artificial in [name for name in dictionary.basis if name in dictionary.form.artificials]:
        terms = dictionary.terms(dictionary.row_of(artificial))
        entering = next((name for name in dictionary.movable() if name in terms), None)
        if entering is None:
            text = (
                f"The row of {artificial} reads 0 = 0, so that equation follows from the "
                "others and is dropped."
            )
            yield SimplexStep("redundant", text, record(dictionary), leaving=artificial)
            continue
        dictionary = dictionary.pivot(entering, artificial)
        text = (
            f"The artificial {artificial} is still basic at 0, so {entering} takes its place "
            "and the point stays put."
        )
        yield SimplexStep("pivot", text, record(dictionary), entering, artificial)
    return dictionary


def _without_artificials(dictionary: Dictionary, form: StandardForm) -> Dictionary:
    """Back to `form`. The equalities' own artificials stay, unseen, to carry their prices."""
    for added in [name for name in dictionary.basis if name not in form.order]:
        terms = dictionary.terms(dictionary.row_of(added))
        dictionary = dictionary.pivot(next(name for name in terms if name in form.order), added)
    nonbasic = tuple(name for name in dictionary.nonbasic if name in form.order)
    kept = [0, 1, *map(dictionary.position, nonbasic)]
    *rows, objective = (
        arithmetic.reduced([row[k] for k in kept])
        for row in (*dictionary.rows, dictionary.goals[0])
    )
    return Dictionary(form, dictionary.basis, nonbasic, tuple(rows), (objective,))
