"""A method carried out by hand, and checked step by step.

A sheet is a generator. It yields an `Ask`, is sent the student's entry, raises a `Slip` if that is
wrong, and at the end returns its last words. It goes on from the student's own choices.
"""

import re
from collections.abc import Callable, Generator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import count
from lpviz.quiz.feedback import Feedback, Unanswered, is_blank, right, wrong


class Ask(NamedTuple):
    """`what` completes "Step 3 is ...". `entry` is one right answer, in the form to be typed."""

    what: str
    entry: object


Sheet = Generator[Ask, Any, str]


class Slip(Exception):
    """A sentence on which entry is wrong and what explains it, and perhaps a picture."""

    def __init__(self, text: str, picture: object = None) -> None:
        self.text, self.picture = text, picture


def _on_rounding(entry: object) -> str:
    """0.33 looks rounded. 0.25 does not, nor do the sixteen places that Python gives 1 / 3."""
    places = re.findall(r"\d\.(\d{2,8})\b", str(entry))
    is_rounded = any(int(digits) % 25 for digits in places)
    return " If you rounded, give exact fractions such as 2/9 instead." * is_rounded


@dataclass(frozen=True)
class Worked:
    """The judge of a list of steps. Anything but a list is one step."""

    sheet: Callable[[Any], Sheet]
    data: Any

    def __call__(self, answer: object) -> Feedback:
        entries = answer if isinstance(answer, list) else [answer]
        run, done = self.sheet(self.data), 0
        ask = next(run)
        try:
            for entry in entries:
                if is_blank(entry):
                    break
                ask = run.send(entry)
                done += 1
        except StopIteration as end:
            if all(map(is_blank, entries[done + 1 :])):
                return right(end.value)
            return wrong(f"The run is over after {count(done + 1, 'step')}; take away the rest.")
        except Unanswered:
            pass
        except Slip as slip:
            text = f"Step {done + 1}: {slip.text}{_on_rounding(entries[done])}"
            return replace(wrong(text), picture=slip.picture)
        except LpvizError as error:
            return wrong(f"Step {done + 1} cannot be used: {error}\nIt should be {ask.what}.")
        text = f"Step {done + 1} is {ask.what}."
        return (
            Feedback(False, text, is_partial=True) if done or not entries else Feedback(None, text)
        )

    def solution(self) -> list[object]:
        run = self.sheet(self.data)
        entries = [next(run).entry]
        try:
            while True:
                entries.append(run.send(entries[-1]).entry)
        except StopIteration:
            return entries
