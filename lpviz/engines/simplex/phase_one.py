"""Phase one: find a feasible dictionary by driving artificial variables to zero."""

from collections.abc import Generator
from dataclasses import replace

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, Pivots, impossible_row, infeasible
from lpviz.engines.simplex.primal_loop import improve
from lpviz.engines.simplex.rules import Rule, replacement
from lpviz.engines.simplex.steps import Recorder, SimplexStep, note
from lpviz.model.numbers import ONE, ZERO, brief, joined

_MOST_NAMED = 6  # variables that a sentence lists


def needs_phase_one(dictionary: Dictionary) -> bool:
    """Whether a basic variable is negative, or an artificial is basic and could leave 0."""
    locked = dictionary.form.artificials.intersection(dictionary.basis)
    if locked and not locked.isdisjoint(dictionary.shown_variables()[0]):
        return True
    return dictionary.phase == 1 or not dictionary.is_feasible


def phase_one(dictionary: Dictionary, rule: Rule) -> Pivots:
    """With an artificial for each row that needs one.

    Ends with status "feasible" and a dictionary for phase two, or with "infeasible".
    """
    if dictionary.phase == 2:
        obstacle, dictionary = _obstacle(dictionary), _with_artificials(dictionary)
        names = [name for name in dictionary.basis if name in dictionary.form.artificials]
        total = " + ".join(names) if len(names) <= _MOST_NAMED else "the sum of the artificials"
        text = (
            f"{obstacle}, so phase one minimises {dictionary.goal_name} = {total}, "
            "which measures how far the rows are from holding."
        )
        yield note("start", text, dictionary)
    return (yield from _lower_artificials(dictionary, rule))


def phase_one_single(dictionary: Dictionary, rule: Rule) -> Pivots:
    """With one artificial, added to every basic variable: its column is minus the sum of theirs."""
    for artificial in _basic_artificials(dictionary):  # an equation has no slack to start from
        if entering := replacement(dictionary, artificial):
            dictionary = dictionary.pivot(entering, artificial)
        elif value := dictionary.value(artificial):
            text = f"Solving the equations leaves 0 = {brief(value)}, so no point meets them all."
            yield SimplexStep("infeasible", text, Recorder(dictionary).snapshot(dictionary))
            return impossible_row(dictionary, artificial)
    if not dictionary.negative():
        return Outcome("feasible", (yield from _drive_out(dictionary)))
    obstacle, dictionary = _negatives(dictionary), _with_one_artificial(dictionary)
    (single,), goal = dictionary.form.penalised, dictionary.goal_name
    text = f"{obstacle}, so phase one adds {single} to every row and minimises {goal} = {single}."
    yield note("start", text, dictionary)
    worst = min(dictionary.negative(), key=dictionary.value)
    dictionary = dictionary.pivot(single, worst)
    text = (
        f"{single} enters and the most negative variable, {worst}, leaves, so at "
        f"{goal} = {brief(dictionary.goal_value)} no variable is negative."
    )
    yield SimplexStep("pivot", text, Recorder(dictionary).snapshot(dictionary), single, worst)
    return (yield from _lower_artificials(dictionary, rule))


def _lower_artificials(dictionary: Dictionary, rule: Rule) -> Pivots:
    dictionary = (yield from improve(dictionary, rule)).dictionary
    if dictionary.goal_value:
        text = (
            f"No variable lowers {dictionary.goal_name}, yet it is still "
            f"{brief(dictionary.goal_value)}, so no point meets all the rows."
        )
        yield note("infeasible", text, dictionary)
        weights = dictionary.terms(dictionary.goals[-1])
        own = {name: weights.get(name, ZERO) + 1 for name in dictionary.form.penalised}
        return infeasible(dictionary, weights | own)
    return Outcome("feasible", without_artificials((yield from _drive_out(dictionary))))


def _basic_artificials(dictionary: Dictionary) -> list[str]:
    return [name for name in dictionary.basis if name in dictionary.form.artificials]


def _negatives(dictionary: Dictionary) -> str:
    names = dictionary.negative()
    if len(names) > _MOST_NAMED:
        return f"{len(names)} basic variables are negative"
    values = joined(f"{name} = {brief(dictionary.value(name))}" for name in names)
    return values and f"{values} {'are' if names[1:] else 'is'} negative"


def _obstacle(dictionary: Dictionary) -> str:
    """Why this dictionary is no start for phase two."""
    form, waiting = dictionary.form, set(_basic_artificials(dictionary))
    rows = [str(i + 1) for i, logical in enumerate(form.logicals) if logical.name in waiting]
    if len(rows) > _MOST_NAMED:
        equations = f"{len(rows)} rows are equations with no slack"
    elif len(rows) > 1:
        equations = f"Rows {joined(rows)} are equations with no slack"
    else:
        equations = f"Row {rows[0]} is an equation with no slack" if rows else ""
    return " and ".join(filter(None, [equations, _negatives(dictionary)]))


def _with_artificials(dictionary: Dictionary) -> Dictionary:
    """Each negative basic variable hands its row to an artificial that makes up the shortfall."""
    short = [i for i, row in enumerate(dictionary.rows) if row[1] < 0]
    kept = [name for name in _basic_artificials(dictionary) if dictionary.value(name) >= 0]
    form, names = dictionary.form.with_artificials([f"a{i + 1}" for i in short], kept)
    basis, padding = list(dictionary.basis), [0] * len(short)
    rows = [row + padding for row in dictionary.rows]
    for k, i in enumerate(short):
        rows[i] = arithmetic.negated(rows[i])
        rows[i][k - len(short)] = rows[i][0]
        basis[i] = names[k]
    nonbasic = (*dictionary.nonbasic, *(dictionary.basis[i] for i in short))
    objective = dictionary.goals[0] + padding
    return _with_goal(Dictionary(form, tuple(basis), nonbasic, tuple(rows), (objective,)))


def _with_one_artificial(dictionary: Dictionary) -> Dictionary:
    form, names = dictionary.form.with_artificials(["a0"])
    pairs = zip(dictionary.basis, dictionary.rows, strict=True)
    rows = tuple([*row, 0 if name in form.artificials else row[0]] for name, row in pairs)
    nonbasic, objective = (*dictionary.nonbasic, *names), [*dictionary.goals[0], 0]
    return _with_goal(Dictionary(form, dictionary.basis, nonbasic, rows, (objective,)))


def _with_goal(widened: Dictionary) -> Dictionary:
    goal = widened.express(dict.fromkeys(widened.form.penalised, -ONE))
    return replace(widened, goals=(*widened.goals, goal))


def _drive_out(dictionary: Dictionary) -> Generator[SimplexStep, None, Dictionary]:
    """Swap out the artificials that are still basic, at 0, so that they cannot grow again."""
    record = Recorder(dictionary).snapshot
    for artificial in _basic_artificials(dictionary):
        entering = replacement(dictionary, artificial)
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


def without_artificials(dictionary: Dictionary) -> Dictionary:
    """Out of phase one. The equalities' own artificials stay, unseen, to carry their prices."""
    form = dictionary.form.plain or dictionary.form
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
