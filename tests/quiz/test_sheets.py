"""Every method that is worked by hand is covered, as a drill and in the lectures."""

import re
from fractions import Fraction
from functools import cache

import pytest

import lpviz as lv
from lpviz.quiz.drills import methods
from lpviz.quiz.exercises import find
from lpviz.quiz.feedback import judged
from lpviz.quiz.sheets import Worked
from tests.support.exercises import judged_by, nonsense

SHEETS = [*((method, seed) for method in methods() for seed in range(3)), *judged_by(Worked)]
each_sheet = pytest.mark.parametrize("name", SHEETS, ids=str)


@cache
def sheet(name):
    return find(name) if isinstance(name, str) else lv.quiz.practice(*name)._worked


def spoilt(entry):
    """The entry with one number or name changed."""
    if isinstance(entry, str):
        for match in re.finditer(r"[0-9]+|\b[a-z]\b", entry):
            other = str(int(match[0]) + 1) if match[0].isdigit() else chr(ord(match[0]) ^ 1)
            yield entry[: match.start()] + other + entry[match.end() :]
        yield from {"optimal", "unbounded", "infeasible"} - {entry}
    elif isinstance(entry, int | float | Fraction):
        yield from (entry + 1, entry - 1)
    elif isinstance(entry, dict):
        yield from (entry | {key: other} for key in entry for other in spoilt(entry[key]))
    else:
        items = list(entry)
        for k, item in enumerate(items):
            yield from (type(entry)([*items[:k], one, *items[k + 1 :]]) for one in spoilt(item))
        yield type(entry)(items[:-1])


@each_sheet
def test_the_solution_passes_and_each_part_of_it_is_right_so_far(name):
    steps = sheet(name).solution()
    assert judged(steps, sheet(name)).correct
    assert judged([...], sheet(name)).correct is None
    assert judged([*steps, steps[-1]], sheet(name)).correct is False
    for k in range(1, len(steps)):
        feedback = judged([*steps[:k], ...], sheet(name))
        assert (feedback.correct, feedback.is_partial) == (False, True)
        assert feedback.text.startswith(f"Step {k + 1} is ")


@each_sheet
def test_each_step_can_be_wrong_and_is_then_told_why(name):
    steps = sheet(name).solution()
    for k, step in enumerate(steps):
        replies = [judged([*steps[:k], other], sheet(name)) for other in spoilt(step)]
        slips = [reply for reply in replies if not (reply.correct or reply.is_partial)]
        assert len(slips) > len(replies) / 2, step
        assert all(slip.text.startswith(f"Step {k + 1}") for slip in slips)
        assert not any(re.search("too (high|low)", slip.text) for slip in slips)
        assert "<img" not in slips[0]._repr_html_()


@pytest.mark.parametrize("method", methods())
def test_nonsense_fails_at_every_step_and_stays_text(method):
    steps = sheet((method, 0)).solution()
    for k in range(min(len(steps), 4)):
        for entry in nonsense():
            feedback = judged([*steps[:k], entry], sheet((method, 0)))
            assert feedback.correct is False, entry
            assert "<img" not in feedback._repr_html_()


@pytest.mark.parametrize("method", methods())
def test_a_seed_gives_its_own_problem_every_time(method):
    tasks = [repr(lv.quiz.practice(method, seed)) for seed in ("Ada", "Ada", "Bo", 7)]
    assert tasks[0] == tasks[1]
    assert len(set(tasks)) == 3
    assert "Fraction(" not in tasks[0] + repr(lv.quiz.practice(method, 7).solution)


def test_a_wrong_method_or_seed_is_named():
    with pytest.raises(lv.LpvizError, match=r"method is 'simplx'; choose .*'simplex'"):
        lv.quiz.practice("simplx", 1)
    with pytest.raises(lv.LpvizError, match="seed is None"):
        lv.quiz.practice("simplex", None)
