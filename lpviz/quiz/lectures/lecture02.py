"""Modelling and forms."""

from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.model.numbers import brief_point, vector
from lpviz.model.problem import require_problem
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, judged, right, wrong
from lpviz.quiz.models import compare_models


def inequality_form(answer: Any) -> Feedback:
    def judge(given: Any) -> Feedback:
        theirs = parse(given) if isinstance(given, str) else require_problem(given, "the answer")
        if theirs.sense != "max":
            return wrong("Inequality form maximises. Negate the objective.")
        for i, relation in enumerate(theirs.relations):
            if relation != "<=":
                cure = "Multiply it by -1" if relation == ">=" else "Write it as two inequalities"
                return wrong(f"Your row {i + 1}, {theirs.row_text(i)}, is not a ≤ row. {cure}.")
        if any(low != 0 or high is not None for low, high in theirs.bounds):
            return wrong("In inequality form every variable has the bound ≥ 0, and no other.")
        return compare_models(parse("max -2x - y; x + y >= 3; x - y = 1; x, y >= 0"), theirs)

    return judged(answer, judge)


def way_back(answer: Any) -> Feedback:
    def judge(given: Any) -> Feedback:
        point = as_point(given, 3)
        if point == vector((2, 0, "1/2"), "x"):
            return right("Only the difference of the two parts matters, and the value is 13/2.")
        if point[0] != 2 or point[1]:
            return wrong("x1 and x2 were not changed by the conversion, so they keep their values.")
        slip = "Subtract the parts" if 2 * point[2] == 7 else "Check x3"
        return wrong(f"{brief_point(point)} is not it. {slip}: x3 = x3⁺ - x3⁻.")

    return judged(answer, judge)


def best_constant(answer: Any) -> Feedback:
    mistakes = {
        6: "That is the mean, which is best for squared misses. Moving down brings four nearer.",
        "21/2": "That is halfway between the extremes, which is best for the worst miss.",
        21: "That is the least total miss. The question asks for the number that achieves it.",
    }
    why = "It is the median: moving either way takes you away from more numbers than toward."
    return questions.number(3, answer, why=why, mistakes=mistakes)


def safest_mix(answer: Any) -> Feedback:
    mistakes = {
        "1/2": "An even mix wins 1/2 against column 1 but 0 against column 2, so it is sure of 0.",
        "2/7": "That balances the two rows, which is the column player's task. Use the columns.",
        "1/7": "That is the amount you can guarantee. The question asks for the chance p.",
    }
    why = "Both replies then pay you 1/7 on average."
    return questions.number("3/7", answer, why=why, mistakes=mistakes)


def cheapest_assignment(answer: Any) -> Feedback:
    mistakes = {
        13: "That gives worker 1 the cheapest job first, and leaves dear ones for the others.",
        7: "That gives every worker their own cheapest job, but two of them want job 1.",
    }
    why = "Worker 1 takes job 2, so that worker 2 can have job 1."
    return questions.number(8, answer, why=why, mistakes=mistakes)
