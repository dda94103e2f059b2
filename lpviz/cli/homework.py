"""`lpviz homework`: an assignment for nbgrader, in which each student has their own numbers."""

import re
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from lpviz.cli.editions import create
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted
from lpviz.model.options import positive_count

CONFIG = """c = get_config()  # noqa: F821

# nbgrader's own stub raises an error, which would stop Run All at the first blank answer.
c.ClearSolutions.code_stub = {"python": "answer = ...  # Put your answer in place of the dots."}
"""
_OPENING = """# {name}

Type your student ID in the next cell, exactly as your teacher has it. Your problems are made from \
it, and are marked against it. On a hub, your user name is used.

Work each problem on paper, and enter a list of its steps. The cell under your answer checks it as \
far as it goes. A question earns its marks once it says *Correct*. Save before you hand in."""
_ANSWER = "### BEGIN SOLUTION\nanswer = mine.solution\n### END SOLUTION"
_TEST = """mine.check(answer)
### BEGIN HIDDEN TESTS
feedback = {problem}.check(answer)
assert feedback, feedback
### END HIDDEN TESTS"""


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "homework",
        help="write an assignment for nbgrader",
        description="Write COURSE/source/NAME/NAME.ipynb, with a question for each METHOD of "
        "lv.quiz.practice. Nothing that is there is replaced.",
    )
    parser.add_argument("COURSE", type=Path, help="nbgrader's course folder, made if it is new")
    parser.add_argument("NAME", help="the assignment, such as week4")
    parser.add_argument("METHOD", nargs="+", help="such as simplex or dual; one may come twice")
    parser.add_argument("--points", type=int, default=5, help="for each question (default: 5)")
    parser.set_defaults(run=run)


def role(name: str, *, solution: bool = False, points: int = 0) -> dict[str, Any]:
    """nbgrader's metadata for a cell. All but answers are put back as they were before marking."""
    own = {"grade_id": name, "grade": bool(points), "solution": solution, "locked": not solution}
    own |= {"task": False, "schema_version": 3} | ({"points": points} if points else {})
    return {"nbgrader": own}


def _cells(name: str, methods: Sequence[str], points: int) -> Iterator[Any]:
    from nbformat.v4 import new_code_cell as code
    from nbformat.v4 import new_markdown_cell as text

    yield text(_OPENING.format(name=name), metadata=role("opening"))
    yield code('import lpviz as lv\n\nme = lv.quiz.student_id("")')
    for k, method in enumerate(methods, 1):
        problem = f'lv.quiz.practice("{method}", f"{name} {k} {{lv.quiz.student_id(me)}}")'
        title = f"## {k}. {method.replace('_', ' ').capitalize()} ({points} marks)"
        yield text(title, metadata=role(f"title-{k}"))
        yield code(f"mine = {problem}\nmine", metadata=role(f"problem-{k}"))
        yield code(_ANSWER, metadata=role(f"answer-{k}", solution=True))
        yield code(_TEST.format(problem=problem), metadata=role(f"{k}-{method}", points=points))


def run(arguments: Namespace) -> int:
    import nbformat

    from lpviz.quiz import practice

    name, course = arguments.NAME, arguments.COURSE
    if not re.fullmatch(r"[A-Za-z0-9][\w-]*", name, re.ASCII):
        raise LpvizError(f"NAME is {quoted(name)}; use letters, digits, - and _, as in week4")
    for method in arguments.METHOD:
        practice(method, 0)  # which names the methods, if this is none
    cells = _cells(name, arguments.METHOD, positive_count(arguments.points, "--points"))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = nbformat.v4.new_notebook(cells=list(cells), metadata={"kernelspec": kernel})
    if (target := course / "source" / name / f"{name}.ipynb").exists():
        raise LpvizError(f"{target} is there already; choose another NAME, or move it away")
    target.parent.mkdir(parents=True, exist_ok=True)
    create(target, f"{nbformat.writes(notebook)}\n".encode())
    if not (config := course / "nbgrader_config.py").exists():
        create(config, CONFIG.encode())
    print(f"{target} is written. Next, in {course}: nbgrader generate_assignment {name}")
    return 0
