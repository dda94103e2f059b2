"""A student's generator as a run: each move is read and judged, until the first wrong one."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from lpviz.engines.referees.student import CodeError, called, code
from lpviz.engines.trace import Step, Trace
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.numbers import quoted

S = TypeVar("S", bound=Step)
MISTAKE = "mistake"
Algorithm = Callable[[Any], Iterable[Any]]
_END = object()


@dataclass(frozen=True, repr=False)
class Unfinished:
    """The result of a run that ended on a "mistake" or at its "limit"."""

    status: str
    reason: str
    objective = x = None
    proved = False

    def verify(self) -> bool:
        raise CertificateError(f"the run did not finish: {self.reason}")

    def __repr__(self) -> str:
        return "on a mistake" if self.status == MISTAKE else "at its limit"


class Referee(Generic[S]):
    """Knows where a run stands. A step of kind "mistake" from any method ends the run."""

    form = ""  # of a move, in words

    def start(self) -> Iterator[S]:
        return iter(())

    def read(self, move: Any) -> Any:
        """The move in the form that `judge` takes, or an LpvizError."""
        raise NotImplementedError

    def judge(self, move: Any) -> Iterator[S]:
        raise NotImplementedError

    def finish(self) -> Generator[S, None, Any]:
        """The student's code has ended: the verdict and the result, or a mistake."""
        raise NotImplementedError

    def note(self, kind: str, text: str) -> S:
        """A step that stays where the run stands."""
        raise NotImplementedError

    def why_endless(self) -> str:
        return ""


def pair(move: Any) -> tuple[Any, Any]:
    items = move.tolist() if hasattr(move, "tolist") else move
    if not isinstance(items, tuple | list) or len(items) != 2:
        raise LpvizError("that is not a pair")
    return items[0], items[1]


def _shown(move: object) -> str:
    return code(called(quoted, move))


def _steps(
    referee: Referee[S], algorithm: Algorithm, problem: Any, max_steps: int
) -> Generator[S, None, Any]:
    yield from referee.start()
    try:
        moves = called(algorithm, problem)
        if not isinstance(moves, Iterable) or isinstance(moves, str):
            raise CodeError(f"returned {_shown(moves)}, but it must yield {referee.form}")
        moves = called(iter, moves)
        for made in range(max_steps + 1):
            if (move := called(next, moves, _END)) is _END:
                return (yield from referee.finish())
            if made < max_steps:
                yield from referee.judge(_read(referee, move))
    except CodeError as error:
        yield referee.note(MISTAKE, f"Your code {error}.")
    text = f"Your code is stopped at the limit of {max_steps:,} moves (`max_steps`)."
    yield referee.note("limit", f"{text} {referee.why_endless()}".strip())


def _read(referee: Referee[S], move: object) -> Any:
    try:
        return referee.read(move)
    except LpvizError as error:
        raise CodeError(f"yielded {_shown(move)}, but {error}; yield {referee.form}") from None


def _until_wrong(steps: Generator[S, None, Any]) -> Generator[S, None, Any]:
    while True:
        try:
            yield (step := next(steps))
        except StopIteration as end:
            return end.value
        if step.kind in (MISTAKE, "limit"):
            steps.close()
            return Unfinished(step.kind, step.text)


def _interrupted(_: Sequence[Step]) -> Unfinished:
    return Unfinished("limit", "it was interrupted")


class Followed(Trace[S, Any]):
    """Each kind of run is a subclass that names its `referee`, and has a figure."""

    referee: Callable[[Any], Referee[S]]

    def __init__(self, problem: Any, algorithm: Algorithm, max_steps: int) -> None:
        Trace.__init__(
            self,
            problem,
            _until_wrong(_steps(type(self).referee(problem), algorithm, problem, max_steps)),
            again=partial(type(self), algorithm=algorithm, max_steps=max_steps),
            stopped=_interrupted,
        )
