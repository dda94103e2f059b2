"""The errors and warnings that lpviz gives on purpose."""

import inspect
import warnings


class LpvizError(ValueError):
    """Bad input, a stated limit passed, or a claim that does not hold."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through code the student did not write.
        return [f"{type(self).__name__}: {self}"]


class ParseError(LpvizError):
    """Text that cannot be read. `line` and `column` count from 1 and are None when unknown."""

    line: int | None = None
    column: int | None = None


class LimitError(LpvizError):
    """The input is past a stated limit."""


class UnknownNameError(LpvizError, KeyError):
    """A name or an index that is not there."""

    __str__ = LpvizError.__str__  # KeyError would put quotes round the sentence


class CertificateError(LpvizError):
    """A certificate does not prove what its result claims."""


class InputWarning(UserWarning):
    """Input that was taken, but may have been meant otherwise or cannot be shown as it is."""


def warn(message: str) -> None:
    """Points at the user's line, each time that it runs; a slider's rebuilding stays silent."""
    frame = inspect.currentframe()
    while frame and frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] == "lpviz":
        if frame.f_code.co_name == "with_parameters":
            return
        frame = frame.f_back
    if frame:
        # With no registry, Python does not hold back a warning that it has shown before.
        place = frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "")
        warnings.warn_explicit(message, InputWarning, *place)
