"""Running a student's code so that it ends, and so that an error points at their own line."""

import linecache
import sys
import traceback
from collections.abc import Callable
from itertools import count
from types import FrameType
from typing import Any

from lpviz.model.errors import LpvizError

MAX_OPERATIONS = 3_000_000  # the student's own instructions, and the calls that they lead to
MAX_MEGABYTES = 500
_LIBRARIES = {"lpviz", "numpy", "scipy", "sympy", "pandas", *sys.stdlib_module_names}
_LONGEST = 160


class CodeError(LpvizError):
    """The message is a clause, such as "raised KeyError ... at line 3"."""


class _Endless(BaseException):
    """Not an Exception, so that `except Exception` in the endless loop does not catch it."""


def code(text: str) -> str:
    """Marked to be shown as it is typed, and not as mathematics."""
    line = " ".join(text.replace("`", "'").split())
    return f"`{line if len(line) <= _LONGEST else line[: _LONGEST - 3] + '...'}`"


def _peak_megabytes() -> float:
    """Of the whole process; 0 on Windows and in a browser, which do not say."""
    if sys.platform == "win32" or sys.platform == "emscripten":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (10**6 if sys.platform == "darwin" else 10**3)


def _is_own(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] not in _LIBRARIES


def _place(error: BaseException) -> str:
    frames = traceback.walk_tb(error.__traceback__)
    if not (own := [(frame, number) for frame, number in frames if _is_own(frame)]):
        return ""
    frame, number = own[-1]
    line = linecache.getline(frame.f_code.co_filename, number or 0, frame.f_globals).strip()
    return f" at line {number}, in {code(frame.f_code.co_name)}" + f": {code(line)}" * bool(line)


def called(function: Callable[..., Any], *arguments: object) -> Any:
    """What the function returns, or else a CodeError."""
    operations, before, peak = count(), sys.gettrace(), _peak_megabytes()

    def watch(frame: FrameType, event: str, _: object) -> Any:
        if (done := next(operations)) > MAX_OPERATIONS:
            raise _Endless(f"{MAX_OPERATIONS:,} operations")
        if not done % 1024 and _peak_megabytes() > peak + MAX_MEGABYTES:
            raise _Endless(f"taking {MAX_MEGABYTES} MB")
        if event == "call":
            if not _is_own(frame):
                return None
            frame.f_trace_opcodes = True  # `while True: pass` never reaches another line.
        return watch

    sys.settrace(watch)
    try:
        return function(*arguments)
    except _Endless as error:
        stopped = f"was stopped after {error} with no answer{_place(error)}"
        traceback.clear_frames(error.__traceback__)  # which frees what the code has built up
        raise CodeError(stopped) from None
    except (Exception, SystemExit) as error:
        sys.settrace(before)
        said = f"{type(error).__name__}: {error}".removesuffix(": ")
        if isinstance(error, ZeroDivisionError):  # A Fraction's own message is "Fraction(1, 0)".
            said = "ZeroDivisionError: division by zero"
        raise CodeError(f"raised {code(said)}{_place(error)}") from None
    finally:
        sys.settrace(before)
