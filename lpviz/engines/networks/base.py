"""What the network engines share: their trace, and the linear program behind a graph."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from lpviz.engines.trace import Step, Trace
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import ZERO
from lpviz.model.problem import Problem

S = TypeVar("S", bound=Step)
R = TypeVar("R")


class NetworkTrace(Trace[S, R]):
    """A run on a graph. Its `problem` is the equivalent linear program, built when asked for."""

    @property
    def problem(self) -> Any:
        return self.network.problem

    @problem.setter
    def problem(self, network: Any) -> None:
        self.network = network


def edge_problem(
    c: Sequence[Fraction],
    columns: Iterable[Mapping[int, Fraction]],
    b: Sequence[Fraction | int],
    **options: Any,
) -> Problem:
    """A problem from sparse columns. With none, it gets one variable that is fixed at 0."""
    rows = [[ZERO] * max(len(c), 1) for _ in b]
    for j, column in enumerate(columns):
        for i, entry in column.items():
            rows[i][j] = entry
    if not c:
        options |= {"names": None, "bounds": (0, 0)}
    return Problem(c or [0], rows, b, **options)


def require(holds: object, complaint: str) -> None:
    """One condition of a certificate."""
    if not holds:
        raise CertificateError(complaint)
