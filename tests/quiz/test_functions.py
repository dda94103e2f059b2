import lpviz as lv
from lpviz.quiz.answers import as_number
from lpviz.quiz.feedback import judged
from lpviz.quiz.functions import algorithm, runs


def lists(random):
    yield from (([random.randint(1, 9) for _ in range(size)],) for size in (6, 5, 4))
    yield from (([-1, -2, -3],), ([-5, -7],))


@runs(lists, "Good.", picture=lambda *_: lv.examples.P)
def largest(returned, values):
    return "That is not the largest." * (as_number(returned) != max(values))


def test_the_smallest_failing_case_is_shown_with_its_picture():
    feedback = judged(lambda values: max(0, *values), largest)
    assert feedback.text.endswith("That is not the largest.\nf([-5, -7])\nreturned 0")
    assert feedback.case == ([-5, -7],)
    assert "<svg" in feedback._repr_html_()


def test_a_function_may_change_its_arguments():
    def emptying(values):
        values.sort()
        return float(values.pop())

    assert judged(emptying, largest).text == "It passes all 5 cases. Good."


def test_dots_in_the_function_are_no_answer():
    def begun(values):
        best = ...
        return best

    assert judged(begun, largest).correct is None


def test_an_exception_a_loop_and_a_missing_return_are_each_explained():
    def crashes(values):
        return values[2] + 0 * values[0]

    def spins(values):
        while True:
            pass

    assert "IndexError" in (text := judged(crashes, largest).text)
    assert "`return values[2] + 0 * values[0]`" in text
    assert "<code>return values[2] + 0 * values[0]</code>" in judged(crashes, largest)._repr_html_()
    assert "operations with no answer at line" in judged(spins, largest).text
    assert "`return` missing" in judged(lambda values: None, largest).text


def test_code_that_hoards_memory_is_stopped(monkeypatch):
    kept = []

    def hoards(values):
        while True:
            kept.append(values)

    monkeypatch.setattr("lpviz.engines.referees.student._peak_megabytes", lambda: len(kept))
    assert "after taking 500 MB with no answer" in judged(hoards, largest).text


def test_a_generator_is_refereed_on_each_problem():
    judge = algorithm("simplex", lambda _: [lv.examples.T, lv.examples.P], "Good.")

    def replay(problem):
        return [(s.entering, s.leaving) for s in lv.simplex(problem) if s.kind == "pivot"]

    assert judged(replay, judge).correct
    feedback = judged(lambda problem: replay(problem)[:1], judge)
    assert "stops before the end" in feedback.text
    assert feedback.picture.problem == lv.examples.P
