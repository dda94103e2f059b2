"""The dual simplex method, dictionary by dictionary."""

from random import Random

from lpviz.engines.referees.dual_pivots import DualPivotReferee
from lpviz.engines.referees.pivots import verdict
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.model.problem import Problem
from lpviz.quiz.dictionaries import pivoting, rows_of
from lpviz.quiz.sheets import Sheet

_FRIENDLY = 4  # the largest denominator


def most_negative(now: Dictionary) -> tuple[str, str]:
    leaving = min(now.negative(), key=now.value)
    ratios = dual_ratios(now, leaving)
    return min(ratios, key=ratios.__getitem__), leaving


def _takes_two_pivots(problem: Problem, status: str) -> bool:
    now = Dictionary.of(problem)
    for _ in range(2):
        if verdict(now):
            return False
        now = now.pivot(*most_negative(now))
        if any(a.denominator > _FRIENDLY for row in rows_of(now).values() for a in row.values()):
            return False
    return (end := verdict(now)) is not None and end[0].status == status


def make(random: Random) -> Problem:
    status = "infeasible" if random.random() < 0.2 else "optimal"
    while True:
        A = [[random.choice((-2, -1, -1, 1, 1, 2, 3)) for _ in range(2)] for _ in range(3)]
        b = [random.randint(1, 9), random.randint(1, 9), random.randint(-9, -1)]
        c = [-cost for cost in random.sample(range(1, 7), 2)]
        problem = Problem(c, A, b, sense="max", relations=">=")
        if _takes_two_pivots(problem, status):
            return problem


def task(problem: Problem) -> str:
    return (
        "Make dual pivots from here to the end. List each new dictionary as text, such as "
        '`"x1 = 2 + 1/2 x3; z = -6 - x3"`. End the list with `"optimal"` or `"infeasible"`.\n'
        f"{Dictionary.of(problem)!r}"
    )


def sheet(problem: Problem) -> Sheet:
    return pivoting(DualPivotReferee(problem), most_negative)
