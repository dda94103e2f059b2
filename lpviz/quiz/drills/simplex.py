"""The simplex method, dictionary by dictionary."""

from random import Random

from lpviz.engines.referees.pivots import PivotReferee
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import RULES, Pivot
from lpviz.examples.practice import random_problem
from lpviz.model.problem import Problem
from lpviz.quiz.dictionaries import pivoting
from lpviz.quiz.sheets import Sheet

ENDING = 'End the list with `"optimal"`, `"unbounded"` or `"infeasible"`.'


def make(random: Random) -> Problem:
    status = "unbounded" if random.random() < 0.2 else "optimal"
    return random_problem(random.getrandbits(32), status=status, pivots=2)


def task(problem: Problem) -> str:
    return (
        "Pivot from this dictionary to the end. List each new dictionary as text, such as "
        f'`"x1 = 2 - 1/2 x3; z = 6 - x3"`. {ENDING}\n{Dictionary.of(problem)!r}'
    )


def dantzig(dictionary: Dictionary) -> Pivot:
    return RULES["dantzig"].choose(dictionary, ())


def sheet(problem: Problem) -> Sheet:
    return pivoting(PivotReferee(problem), dantzig)
