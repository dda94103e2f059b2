"""The judge of stories, on one of its own; and every story of the course."""

from dataclasses import replace

import pytest

import lpviz as lv
from lpviz.quiz.exercises import find
from lpviz.quiz.feedback import judged
from lpviz.quiz.stories import Story, Told, _intended
from tests.support.exercises import judged_by
from tests.support.oracle import highs

OVEN, ORDER = "The oven holds so many loaves.", "At least so many are rye."


def tell(room, order, price):
    m = lv.Model()
    bake = m.variables("bake", ["rye", "wheat"], integer=True)
    m.maximise(2 * bake["rye"] + price * bake["wheat"])
    return Told(m, bake, {OVEN: [sum(bake.values()) <= room], ORDER: [bake["rye"] >= order]})


BAKERY = Story(
    tell, [(10, 3, 5), ("15/2", 0, 1)], "It wants to earn most.", "Loaves are whole.", ""
)
TEXT = "max 2r + price w; r + w <= room; r >= order; r, w >= 0; r, w integer"


def typed(text):
    def bakery(room, order, price):
        data = {"room": room, "order": order, "price": price}
        used = {name: value for name, value in data.items() if name in text}
        return lv.parse(text, **used), {"rye": "r", "wheat": "w"}

    return bakery


def test_other_variables_and_the_other_sense_will_do():
    def bakery(room, order, price):
        m = lv.Model()
        extra, total = m.variable("extra", integer=True), m.variable("total", 0, room, True)
        m.add(total >= order + extra)
        m.minimise(-2 * (order + extra) - price * (total - order - extra))
        return m, {"wheat": total - order - extra, "rye": order + extra}

    assert judged(bakery, BAKERY).correct
    assert judged(typed(TEXT), BAKERY).correct


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("r >= order; ", "", ORDER),
        ("r + w <= room", "w <= room", OVEN),
        ("; r, w integer", "", "Loaves are whole."),
        ("r >= order", "r >= 3; w <= 2", "rules it out, by row 3 (w ≤ 2)"),
        ("r >= order", "r >= 11", "rules it out, by row 2 (r ≥ 11)"),
        ("2r", "3r", "counts this plan as 44, and the story as 41"),
        ("max", "min", "minimises"),
        ("price w", "5w", "and the story as 7"),
    ],
)
def test_a_wrong_model_is_told_the_sentence_or_its_own_row(old, new, told):
    feedback = judged(typed(TEXT.replace(old, new)), BAKERY)
    assert feedback.correct is False
    assert told in feedback.text
    assert "the plan: {" in feedback.text


def test_what_is_returned_must_be_a_model_and_a_plan():
    assert "return m, plan" in judged(lambda *_: lv.examples.P, BAKERY).text
    assert "keys 'rye' and 'wheat'" in judged(lambda *_: (lv.examples.P, {}), BAKERY).text
    assert "'r', which is not in" in judged(lambda *_: (lv.examples.P, ["r", "x1"]), BAKERY).text


def without(story, sentence):
    def model(*case):
        told = story.tell(*case)
        rules = {said: rows for said, rows in told.rules.items() if said != sentence}
        return _intended(told._replace(rules=rules)).problem, told.plan

    return model


@pytest.mark.parametrize("key", judged_by(Story))
def test_every_sentence_of_a_story_counts(key):
    story = find(key)
    assert len(story.cases) >= 3
    assert judged(without(story, None), story).correct
    for sentence in {said for case in story.cases for said in story.tell(*case).rules}:
        assert judged(without(story, sentence), story).correct is False, sentence
    optima = {highs(_intended(story.tell(*case)).problem)[:2] for case in story.cases}
    assert len(optima) >= 3, "a constant answer would pass"


def test_a_story_with_no_plan_is_right_only_if_the_model_has_none():
    story = replace(BAKERY, cases=[(2, 3, 1)])
    assert judged(typed(TEXT), story).correct
    assert ORDER in judged(typed(TEXT.replace("r >= order; ", "")), story).text


def test_the_rounding_of_floats_is_not_held_against_a_model():
    def brass(price, copper, stock, tonnes, most=0.7):  # 0.7 * 6 is 4.199999999999999
        m = lv.Model()
        melt = m.variables("melt", price, high=stock)
        m.minimise(sum(price[k] * melt[k] for k in melt))
        m.add(sum(melt.values()) == tonnes)
        content = sum(copper[k] / 100 * melt[k] for k in melt)
        m.add(content >= 0.6 * tonnes)
        m.add(content <= most * tonnes)
        return m, melt

    assert lv.quiz.check("02-brass", brass).correct
    assert not lv.quiz.check("02-brass", lambda *data: brass(*data, most=0.6999)).correct
