"""Sensitivity."""

from typing import Any

from lpviz.quiz import questions
from lpviz.quiz.feedback import Feedback


def one_more_day(answer: Any) -> Feedback:
    mistakes = {
        260: "Labour is tight and has a price, so another day does raise the profit.",
        10: "That is the gain. The question asks for the whole profit.",
    }
    why = "11 days is within labour's range, so the price of 10 holds all the way."
    return questions.number(270, answer, why=why, mistakes=mistakes)


def range_of_chairs(answer: Any) -> Feedback:
    mistakes = {
        15: "That is the lower end, where the reduced cost of x4 reaches 0.",
        10: "That is the change δ. Add it to the 20 that a chair earns now.",
        40: "That is the upper end for tables. Use the row of x2.",
    }
    why = "At 30 the reduced cost of x3 reaches 0, and the whole labour edge is optimal."
    return questions.number(30, answer, why=why, mistakes=mistakes)


def lorry_load(answer: Any) -> Feedback:
    mistakes = {
        100: "The price of 10 holds only up to 20 boards. What are the others worth?",
        0: "The last boards are worth nothing, but the first few are.",
    }
    why = "Four boards are worth 10 each, and the other six lie unused."
    return questions.number(40, answer, why=why, mistakes=mistakes)


def selling_at_a_kink(answer: Any) -> Feedback:
    mistakes = {
        10: "That is what one more board would earn. Selling moves to the left of the breakpoint.",
        12: "The optimum has no single slope here, and the mean of the two is the slope nowhere.",
    }
    why = "To the left of 13 the slope is 14, although another board would earn only 10."
    return questions.number(14, answer, why=why, mistakes=mistakes)


def both_fall(answer: Any) -> Feedback:
    mistakes = {
        2: "The range of labour alone ends there. With the wood falling too, x2 lasts longer.",
        3: "That is where the range of wood alone ends. With labour falling too, x5 grows.",
    }
    why = "The plan is x1 = 6 and x2 = 4 − t, and the chairs run out at t = 4."
    return questions.number(4, answer, why=why, mistakes=mistakes)
