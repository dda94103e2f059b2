"""Long runs: one line that says how they are getting on, and a limit on their time."""

import os
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import monotonic, process_time
from typing import Any, TypeVar

S = TypeVar("S")
R = TypeVar("R")

QUIET_SECONDS = 2.0  # of the engine's own CPU time, so a busy machine changes no saved output
REFRESH_SECONDS = 0.25
_DEADLINE = ContextVar("deadline", default=inf)


class OutOfTimeError(Exception):
    """For whoever set the limit to catch."""


@contextmanager
def within(seconds: float) -> Iterator[None]:
    token = _DEADLINE.set(monotonic() + seconds)
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def seconds_left() -> float:
    return max(_DEADLINE.get() - monotonic(), 0.0)


def check_time() -> None:
    if monotonic() > _DEADLINE.get():
        raise OutOfTimeError


class _Line:
    """Rewritten in place, in a notebook or on a terminal; files and pipes get nothing."""

    def __init__(self) -> None:
        self._handle: Any = None
        self._width = 0

    def show(self, text: str) -> None:
        if os.environ.get("LPVIZ_PROGRESS") == "0":
            return
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            if self._handle is None:
                self._handle = ipython.display.DisplayHandle()
                self._handle.display({"text/plain": text}, raw=True)
            else:
                self._handle.update({"text/plain": text}, raw=True)
        elif sys.stderr and sys.stderr.isatty():
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(text)

    def erase(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)
        elif self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


def watched(run: Generator[S, None, R], describe: Callable[[int, S], str]) -> Generator[S, None, R]:
    """The same run, with `describe(steps so far, latest step)` on show once it is long."""
    line, busy, due, steps = _Line(), 0.0, QUIET_SECONDS, 0
    try:
        while True:
            start = process_time()
            try:
                step = next(run)
            except StopIteration as end:
                result: R = end.value
                return result
            busy += process_time() - start
            steps += 1
            if busy >= due:
                line.show(f"{busy:.0f} s: {describe(steps, step)}")
                due = busy + REFRESH_SECONDS
            yield step
            check_time()
    finally:
        run.close()
        line.erase()
