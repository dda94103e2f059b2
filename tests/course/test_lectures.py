"""Every notebook in the folder is covered; none is listed."""

import re

import pytest

from lpviz.widgets.explorer import Explorer
from tests.support.exercises import asks_for_code, solution_code
from tests.support.figures import assert_draws_ahead, work_everything
from tests.support.lectures import each_lecture, read, run_cell


def code_cells(path):
    return [cell for cell in read(path).cells if cell.cell_type == "code"]


@pytest.mark.sweep
@each_lecture
def test_every_control_works_at_both_ends(path):
    namespace, figures = {}, {}
    for cell in code_cells(path):
        for value in [run_cell(cell.source, namespace), *namespace.values()]:
            if isinstance(value, Explorer):
                figures[id(value)] = value
    assert len(figures) >= 2
    for figure in figures.values():
        assert_draws_ahead(figure)
        assert work_everything(figure) > 0, f"nothing to move in: {figure!r}"


def wrong_answers(cell, solution):
    """`mistakes` are code, and each of the `bugs` replaces one piece of the solution."""
    yield from cell.metadata.get("mistakes", ())
    for old, new in cell.metadata.get("bugs", ()):
        assert old in solution
        yield solution.replace(old, new, 1)


@each_lecture
def test_exercises_accept_their_solutions_and_explain_mistakes(path):
    """The solution is the code in the folded text; the mistakes are in the cell's metadata."""
    cells, namespace = read(path).cells, {}
    for k, cell in enumerate(cells):
        if cell.cell_type != "code" or cell.source.startswith("lv.explore("):
            continue
        blank = run_cell(cell.source, namespace)
        if "lv.quiz.check(" not in cell.source:
            continue
        assert blank.correct is None
        check, solution = cell.source.splitlines()[-1], solution_code(cells[k + 1])
        assert "<summary>Hint" in cells[k + 1].source
        mistakes = list(wrong_answers(cell, solution))
        assert len(mistakes) >= (3 if asks_for_code(cell) else 1)
        for mistake in mistakes:
            feedback = run_cell(f"{mistake}\n{check}", dict(namespace))
            assert feedback.correct is False, mistake
            assert len(feedback.text) > 15, mistake
            assert not re.search("cannot be used|NameError", feedback.text), mistake
            assert "Fraction(" not in feedback._repr_html_().partition("<style>")[0], mistake
        # The solution stays, since a later exercise may build on it.
        assert (feedback := run_cell(f"{solution}\n{check}", namespace)).correct is True, feedback


@each_lecture
def test_it_ends_with_three_tiers_of_exercises_and_with_reading(path):
    cells = read(path).cells
    text = "\n".join(cell.source for cell in cells)
    headings = "## Recap", "## Exercises", "### Check", "### Do", "### Go further", "## Further"
    parts = re.split("|".join(f"^{heading}" for heading in headings), text, flags=re.M)
    *_, check, do, further, reading = parts
    assert len(parts) == len(headings) + 1
    assert min(part.count("lv.quiz.check(") for part in (check, do)) >= 2
    assert "lv.quiz.check(" in further
    assert "def " in further
    proof = further.partition("*A proof, which is not marked.*")[2]
    assert re.search("Hint 1</summary>.*Hint 2</summary>.*Solution</summary>.*∎", proof, re.S)
    assert 2 <= reading.count("\n- ") <= 3


@each_lecture
def test_saved_with_pictures_and_without_widgets(path):
    assert "widget-view" not in path.read_text(encoding="utf-8")
    assert "widgets" not in read(path).metadata
    assert not any("Fraction(" in str(cell.outputs) for cell in code_cells(path))
    cells = code_cells(path)
    assert cells[0].source.startswith("import lpviz as lv")
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        if re.search(r"^lv\.(explore|plot)\(", cell.source, re.M):
            assert {"image/png", "text/plain"} <= cell.outputs[-1].data.keys()
