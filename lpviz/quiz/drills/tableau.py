"""The simplex method, tableau by tableau."""

from lpviz.engines.referees.pivots import PivotReferee
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.model.numbers import show
from lpviz.model.problem import Problem
from lpviz.quiz.dictionaries import pivoting, tableau, typed_tableau
from lpviz.quiz.drills.simplex import ENDING, dantzig, make
from lpviz.quiz.sheets import Sheet

__all__ = ["make", "sheet", "task"]


def task(problem: Problem) -> str:
    start = Dictionary.of(problem)
    lines = [[*start.form.order, "value"], *(map(show, row) for row in tableau(start))]
    return (
        "Pivot from this tableau to the end. List each new tableau as its numbers, row by row, "
        f'such as `"1 1/2 2; 0 1 6"`. {ENDING}\n'
    ) + "\n".join("".join(f"{entry:>6}" for entry in line) for line in lines)


def sheet(problem: Problem) -> Sheet:
    return pivoting(PivotReferee(problem), dantzig, typed_tableau)
