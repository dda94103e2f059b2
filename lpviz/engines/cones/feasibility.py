"""The verdict on a system of inequalities, with its proof."""

from dataclasses import dataclass

from lpviz.model import certificates
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import Vector, show_point
from lpviz.model.problem import Problem


@dataclass(frozen=True, repr=False)
class Feasibility:
    """`status` is "feasible", with a point `x`; "infeasible", with `farkas`; or "limit"."""

    problem: Problem
    status: str
    x: Vector | None = None
    farkas: Vector | None = None

    def verify(self) -> bool:
        """Check the certificate against the problem alone: True, or raise naming what fails."""
        if self.status == "feasible":
            certificates.check_feasible(self.problem.relax(), self.x)
        elif self.status == "infeasible":
            certificates.check_infeasible(self.problem, self.farkas)
        else:
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        return True

    def __repr__(self) -> str:
        if self.x is not None:
            return f"feasible at {show_point(self.x)}"
        if self.farkas is not None:
            return f"infeasible, by the multipliers {show_point(self.farkas)}"
        return "limit reached"
