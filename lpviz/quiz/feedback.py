"""What a student is told about an answer."""

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

from lpviz.drawing.plain_html import inert
from lpviz.drawing.theme import COLOURS
from lpviz.model.errors import LpvizError

_DOTS = ".… \t\n"
_VERDICTS = {
    True: ("✓ Correct.", "green"),
    False: ("✗ Not yet.", "red"),
    None: ("Not answered yet.", "grey"),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """`correct` is None while there is no answer."""

    correct: bool | None
    text: str = ""

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return f"{_VERDICTS[self.correct][0]} {self.text}".strip()

    def _repr_html_(self) -> str:
        verdict, colour = _VERDICTS[self.correct]
        sentence, _, excerpt = self.text.partition("\n")
        below = f"<pre>{escape(excerpt)}</pre>" if excerpt else ""
        return (
            f'<div style="border-left:4px solid {COLOURS[colour][0]};padding:4px 10px">'
            f"<b>{verdict}</b> {inert(sentence)}{below}</div>"
        )


Judge = Callable[[Any], Feedback]


def right(text: str = "") -> Feedback:
    return Feedback(True, text)


def wrong(text: str) -> Feedback:
    return Feedback(False, text)


class Unanswered(LpvizError):
    """The dots are still somewhere in the answer."""


def judged(answer: object, judge: Judge) -> Feedback:
    """A blank or unreadable answer gets feedback too, so that Run All never stops at one."""
    try:
        if answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(_DOTS)):
            raise Unanswered
        return judge(answer)
    except LpvizError as error:
        return unusable(error)


def unusable(error: LpvizError) -> Feedback:
    if isinstance(error, Unanswered):
        return Feedback(None, "Put your answer in place of the dots and run the cell again.")
    return wrong(f"The answer cannot be used: {error}")
