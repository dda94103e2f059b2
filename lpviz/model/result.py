"""What solving a problem gives, with the evidence for it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from lpviz.model import certificates, hooks
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import ZERO, Vector, brief, show, show_point
from lpviz.model.problem import Problem

_MOST_NAMED = 8


@dataclass(frozen=True, repr=False)
class Result:
    """A verdict in the user's own variables and rows.

    - "optimal": `x`, `objective`, and `duals[i]`, the change of the optimum per unit added to b[i].
    - "unbounded": a feasible `x` and a `ray` that stays feasible and improves for ever.
    - "infeasible": `farkas`, row multipliers whose summed row no point within the bounds meets.
    - "limit": the run stopped early; `x` and `objective` are the best found, if any.
    """

    problem: Problem
    status: str
    objective: Fraction | None = None
    x: Vector | None = None
    duals: Vector | None = None
    ray: Vector | None = None
    farkas: Vector | None = None

    def verify(self) -> bool:
        """Check the certificate against the problem alone: True, or raise naming what fails."""
        if self.status == "optimal":
            certificates.check_optimal(self.problem, self.x, self.objective, self.duals)
        elif self.status == "unbounded":
            certificates.check_unbounded(self.problem, self.x, self.ray)
        elif self.status == "infeasible":
            certificates.check_infeasible(self.problem, self.farkas)
        else:
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        return True

    @cached_property
    def _reminder(self) -> str:
        """The likeliest reason why a typed problem is unbounded is a forgotten x >= 0."""
        if self.status != "unbounded":
            return ""
        problem = self.problem
        bounds = dict(zip(problem.names, problem.bounds, strict=True))
        free = [name for name in problem._unsigned if bounds.get(name) == (None, None)]
        if not free:
            return ""
        bounds |= dict.fromkeys(free, (ZERO, None))
        best = hooks.solved(problem.replace(bounds=list(bounds.values())))
        if best.status != "optimal":
            return ""
        names = [*free[:_MOST_NAMED], *["..."] * (len(free) > _MOST_NAMED)]
        return (
            f"{', '.join(names)} {'are' if free[1:] else 'is'} free, so may be negative; "
            f"with {', '.join(names)} >= 0 the optimum is {brief(best.objective)}"
        )

    def __repr__(self) -> str:
        if self.x is not None and self.ray is not None:
            verdict = f"{self.status} from {show_point(self.x)} along {show_point(self.ray)}"
            return f"{verdict} ({self._reminder})" if self._reminder else verdict
        if self.x is not None and self.objective is not None:
            verdict = "limit reached, best so far" if self.status == "limit" else self.status
            return f"{verdict} {show(self.objective)} at {show_point(self.x)}"
        return "limit reached" if self.status == "limit" else self.status
