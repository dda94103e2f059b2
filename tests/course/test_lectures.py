"""Every notebook in the folder is covered; none is listed."""

import re

from lpviz.quiz.feedback import Feedback
from lpviz.widgets.explorer import Explorer
from tests.support.figures import assert_draws_ahead, work_everything
from tests.support.lectures import each_lecture, read, run_cell


def code_cells(path):
    return [cell for cell in read(path).cells if cell.cell_type == "code"]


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


@each_lecture
def test_exercises_accept_their_solutions_and_explain_mistakes(path):
    """The solution is the code in the folded text; the mistakes are in the cell's metadata."""
    cells, namespace, exercises = read(path).cells, {}, 0
    for k, cell in enumerate(cells):
        blank = run_cell(cell.source, namespace) if cell.cell_type == "code" else None
        if not isinstance(blank, Feedback):
            continue
        exercises += 1
        assert blank.correct is None
        check, after = cell.source.splitlines()[-1], cells[k + 1].source
        assert "<summary>Hint</summary>" in after
        solution = re.search(r"<summary>Solution</summary>.*?```python\n(.*?)```", after, re.S)[1]
        assert run_cell(f"{solution}\n{check}", dict(namespace)).correct is True, check
        assert cell.metadata["mistakes"]
        for mistake in cell.metadata["mistakes"]:
            feedback = run_cell(f"{mistake}\n{check}", dict(namespace))
            assert feedback.correct is False, mistake
            assert len(feedback.text) > 15, mistake
            assert "cannot be used" not in feedback.text, mistake
    assert exercises >= 4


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
