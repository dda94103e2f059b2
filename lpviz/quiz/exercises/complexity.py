"""Complexity."""

from lpviz.engines.complexity.rewriting import rewrite
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import quoted
from lpviz.quiz import kinds
from lpviz.quiz.answers import plain
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong

EXERCISES["22-bits"] = kinds.number(
    (13, "One for the sign, 7 for 100 = 1100100 and 5 for 17 = 10001."),
    (12, "That counts the numerator and the denominator. Add one bit for the sign."),
    (5, "Count binary digits, not decimal ones."),
    (6, "Count binary digits, not decimal ones."),
)


@exercise("22-parity")
def parity(answer: object) -> Feedback:
    rules = plain(answer, keep_text=True)
    for length in range(12):
        word, wanted = "|" * length, "odd" if length % 2 else "even"
        result = rewrite(rules, word, max_steps=200).result
        if result.status != "halted":
            return wrong(f"On {quoted(word)} the rules do not halt within 200 steps.")
        if result.word != wanted:
            return wrong(f"On {quoted(word)} the output is {quoted(result.word)}, not {wanted!r}.")
    return right("The rules give the right word for every input of up to 11 strokes.")


EXERCISES["22-certificate"] = kinds.certificate(
    parse("max x + y; x + 4y <= 9; 3x + y <= 5; x + y >= 4; x, y >= 0")
)


EXERCISES["22-clique-rows"] = kinds.number(
    (15, "There are 45 pairs, and 30 are joined."),
    (30, "The rows belong to the pairs that are not joined, not to the edges."),
    (45, "That counts every pair of nodes. Pairs that are joined need no row."),
    (60, "Count each pair once: there are 10 · 9 / 2 of them."),
)

EXERCISES["22-direction"] = kinds.choice(
    ("b", "A fast method for timetabling would then be one for clique, and so for all of NP."),
    ("a", "That shows only that timetabling is no harder than clique. Easy problems do so too."),
    ("c", "One slow method says nothing about the others: simplex can be slow, yet LP is in P."),
)
