"""A list of rewriting rules, run word by word."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random
from typing import NamedTuple

from lpviz.engines.complexity.rewriting import read_rules, rewrite
from lpviz.model.errors import LpvizError
from lpviz.quiz.answers import plain
from lpviz.quiz.sheets import Ask, Sheet, Slip

_HALT = "halt"


class Program(NamedTuple):
    rules: str
    word: str


def _moves(rules: str, word: str) -> Iterator[tuple[int, str]]:
    """Each rule at each place where it fits, the right move first."""
    for k, (old, new, _) in enumerate(read_rules(rules)):
        for at in range(len(word) + 1):
            if word.startswith(old, at):
                yield k, word[:at] + new + word[at + len(old) :]


def make(random: Random) -> Program:
    """Both the order of the rules and the choice of place matter on the way."""

    def letters(length: int) -> str:
        return "".join(random.choices("abc", k=length))

    while True:
        rules = "; ".join(f"{letters(2)} -> {letters(random.randint(1, 2))}" for _ in range(3))
        run = rewrite(rules, word := letters(6), max_steps=5)
        if run.result.status != "halted" or run.result.steps < 4:
            continue
        choices = [[*dict.fromkeys(_moves(rules, step.word))] for step in run]
        rivals = {one[0] == other[0] for moves in choices for one, other in pairwise(moves[:2])}
        if rivals == {True, False}:
            return Program(rules, word)


def task(program: Program) -> str:
    return (
        'Run these rules on the input. List the word after each step, such as `"abca"`, and end '
        f'with `"{_HALT}"`.\n' + program.rules.replace("; ", "\n") + f"\ninput: {program.word}"
    )


def sheet(program: Program) -> Sheet:
    word = program.word
    while True:
        moves = list(_moves(program.rules, word))
        rule, wanted = moves[0] if moves else (None, _HALT)
        entry = plain((yield Ask(f'the next word, or "{_HALT}"', wanted)), keep_text=True)
        if not isinstance(entry, str):
            raise LpvizError("give one word, in quotes")
        if (entry := entry.strip()) == wanted:
            if not moves:
                return f"No rule fits {word!r}, so that is the output."
            word = wanted
            continue
        used = next((k for k, made in moves if made == entry), None)
        if entry == _HALT:
            raise Slip(f"The left side of some rule still occurs in {word!r}.")
        if used is None:
            raise Slip(f"No single replacement by any rule turns {word!r} into that.")
        if used == rule:
            raise Slip(f"Rule {used + 1} is the right one, but it also fits further to the left.")
        raise Slip(f"That uses rule {used + 1}, but an earlier rule fits too, and goes first.")
