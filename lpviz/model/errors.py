"""The errors lpviz raises on purpose."""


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


class CertificateError(LpvizError):
    """A certificate does not prove what its result claims."""
