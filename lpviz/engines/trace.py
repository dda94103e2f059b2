"""What every engine returns: its steps, produced as they are asked for, and a result."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Self, TypeVar, cast, overload

from lpviz.model.hooks import Displayable

MAX_SHOWN_STEPS = 40


@dataclass(frozen=True, repr=False)
class Step(Displayable):
    """One event of a run. `text` is a sentence on what happened and why."""

    kind: str
    text: str

    def __repr__(self) -> str:
        return f"{self.kind}: {self.text}"


S = TypeVar("S", bound=Step)
R = TypeVar("R")


class Trace(Displayable, Sequence[S], Generic[S, R]):
    """A sequence of steps with a `result`.

    The engine advances only as far as someone looks: iterating takes a step at a time, while
    `len` and `result` run it to the end. An interrupt ends the run and keeps the steps so far;
    `result` is then what `stopped` makes of them, with status "limit".
    """

    def __init__(
        self,
        problem: Any,
        run: Generator[S, None, R],
        *,
        again: Callable[[Any], Any],
        stopped: Callable[[Sequence[S]], R],
    ) -> None:
        self.problem = problem
        self._run: Generator[S, None, R] | None = run
        self._again = again
        self._stopped = stopped
        self._steps: list[S] = []
        self._outcome: list[R] = []
        self._failure: Exception | None = None

    def rerun(self, problem: Any) -> Self:
        """The same algorithm with the same settings on other data."""
        return cast(Self, self._again(problem))

    @property
    def steps_so_far(self) -> tuple[S, ...]:
        """The steps already taken, without taking more."""
        return tuple(self._steps)

    @property
    def result(self) -> R:
        self._finish()
        if not self._outcome:
            self._outcome.append(self._stopped(self._steps))
        return self._outcome[0]

    def _advance(self) -> bool:
        if self._failure:
            raise self._failure
        if self._run is None:
            return False
        try:
            self._steps.append(next(self._run))
        except StopIteration as end:
            self._run = None
            self._outcome.append(end.value)
            return False
        except KeyboardInterrupt:
            self._run = None
            raise
        except Exception as error:
            self._failure = error
            raise
        return True

    def _finish(self) -> None:
        while self._advance():
            pass

    def __getstate__(self) -> dict[str, Any]:
        """A generator cannot be pickled or copied, so the run goes to its end first."""
        self._finish()
        return vars(self)

    def __iter__(self) -> Iterator[S]:
        k = 0
        while k < len(self._steps) or self._advance():
            yield self._steps[k]
            k += 1

    def __len__(self) -> int:
        self._finish()
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> S: ...
    @overload
    def __getitem__(self, index: slice) -> list[S]: ...
    def __getitem__(self, index: int | slice) -> S | list[S]:
        needed: int | None
        if isinstance(index, slice):
            forward = (index.start or 0) >= 0 and (index.step or 1) > 0
            needed = index.stop if forward and (index.stop or 0) >= 0 else None
        else:
            needed = index + 1 if index >= 0 else None
        while (needed is None or len(self._steps) < needed) and self._advance():
            pass
        return self._steps[index]

    def excerpt(self) -> list[tuple[int, S] | None]:
        """The numbered steps to display; None stands for the middle of a long run."""
        numbered: list[tuple[int, S] | None] = list(enumerate(self))
        if len(numbered) > MAX_SHOWN_STEPS:
            numbered[MAX_SHOWN_STEPS - 10 : -5] = [None]
        return numbered

    def __repr__(self) -> str:
        lines = [f"{item[0]:3}  {item[1].text}" if item else "     ..." for item in self.excerpt()]
        return "\n".join([*lines, repr(self.result)])
