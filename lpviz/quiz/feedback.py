"""What a student is told about an answer."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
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
_PARTIAL = "Right so far.", "blue"


@dataclass(frozen=True, repr=False)
class Feedback:
    """`correct` is None while there is no answer, and False while a right one `is_partial`.

    `case` holds the arguments on which a function failed, and `picture` something to draw.
    """

    correct: bool | None
    text: str = ""
    is_partial: bool = False
    case: tuple[Any, ...] | None = field(default=None, compare=False)
    picture: Any = field(default=None, compare=False)

    @property
    def _verdict(self) -> tuple[str, str]:
        return _PARTIAL if self.is_partial else _VERDICTS[self.correct]

    def __bool__(self) -> bool:
        return bool(self.correct)

    def __repr__(self) -> str:
        return f"{self._verdict[0]} {self.text}".strip()

    def _repr_html_(self) -> str:
        verdict, colour = self._verdict
        sentence, _, excerpt = self.text.partition("\n")
        below = f'<pre style="white-space:pre-wrap">{escape(excerpt)}</pre>' if excerpt else ""
        below += "" if self.picture is None else _picture_html(self.picture)
        return (
            f'<div style="border-left:4px solid {COLOURS[colour][0]};padding:4px 10px">'
            f"<b>{verdict}</b> {inert(sentence)}{below}</div>"
        )


def _picture_html(thing: object) -> str:
    from lpviz.drawing.figure import Figure
    from lpviz.drawing.plain_still import PlainStill
    from lpviz.figures.still import view_of, without_grips

    figure = without_grips(thing if isinstance(thing, Figure) else view_of(thing, {}).figure())
    return PlainStill(replace(figure, caption=""))._repr_html_()


Judge = Callable[[Any], Feedback]


def right(text: str = "") -> Feedback:
    return Feedback(True, text)


def wrong(text: str) -> Feedback:
    return Feedback(False, text)


class Unanswered(LpvizError):
    """The dots are still somewhere in the answer."""


def is_blank(answer: object) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(_DOTS))


def judged(answer: object, judge: Judge) -> Feedback:
    """A blank or unreadable answer gets feedback too, so that Run All never stops at one."""
    try:
        if is_blank(answer):
            raise Unanswered
        return judge(answer)
    except LpvizError as error:
        return unusable(error)


def unusable(error: LpvizError) -> Feedback:
    if isinstance(error, Unanswered):
        return Feedback(None, "Put your answer in place of the dots and run the cell again.")
    return wrong(f"The answer cannot be used: {error}")
