"""What solving a problem gives, with the evidence for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from lpviz.model import certificates, hooks
from lpviz.model.algebra import Expression
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.naming import unknown
from lpviz.model.numbers import ZERO, Vector, brief, count, readable, show, show_point
from lpviz.model.problem import Problem

_MOST_NAMED = 8
_MOST_LISTED = 60


@dataclass(frozen=True, repr=False)
class Result:
    """A verdict in the user's own variables and rows.

    - "optimal": `x`, `objective`, and `duals[i]`, the change of the optimum per unit added to b[i].
    - "unbounded": a feasible `x` and a `ray` that stays feasible and improves for ever.
    - "infeasible": `farkas`, row multipliers whose summed row no point within the bounds meets.
    - "limit": the run stopped early; `x` and `objective` are the best found, if any.

    `result["wood"]` is a variable's value, and `result["ship"]` a dict of a whole family. A
    model's variable, family or expression may stand for the name.
    """

    problem: Problem
    status: str
    objective: Fraction | None = None
    x: Vector | None = None
    duals: Vector | None = None
    ray: Vector | None = None
    farkas: Vector | None = None

    @property
    def proved(self) -> bool:
        """Whether `verify` can check the verdict exactly."""
        return self.status != "limit"

    @property
    def values(self) -> dict[str, Fraction]:
        """`x` by name; empty if there is no point."""
        return dict(zip(self.problem.names, self.x or (), strict=False))

    @property
    def prices(self) -> dict[str, Fraction]:
        """`duals` by the rows' names; empty if there are none. A row with no name is "row 2"."""
        return dict(zip(self.problem._row_keys(), self.duals or (), strict=False))

    def __getitem__(self, name: Any) -> Any:
        if self.x is None:
            raise LpvizError(f"there are no values, since the status is {self.status!r}")
        if isinstance(name, Expression):
            return sum((a * self[v.name] for v, a in name.terms().items()), ZERO + name.constant)
        if isinstance(name, Mapping):
            return {key: self[member] for key, member in name.items()}
        if not isinstance(name, str):
            raise LpvizError(f"a result is read by name; for a place, write result.x[{name!r}]")
        problem = self.problem
        if name in problem._places:
            return self.x[problem._places[name]]
        if name in (families := problem._indexed()):
            return {key: self.x[j] for key, j in families[name].items()}
        if name in problem.labels:
            raise LpvizError(f"{name} is a row; its price is result.prices[{name!r}]")
        raise unknown(name, [*families, *problem.names])

    def __contains__(self, name: object) -> bool:
        return name in self.problem._places or name in self.problem._indexed()

    __iter__ = None  # or Python would loop over result[0], result[1], ...

    def frame(self, family: Any, exact: bool = False) -> Any:
        """A family as a pandas data frame, in floats unless `exact`.

        With several indices, the last one gives the columns.
        """
        if not isinstance(values := self[family], dict):
            raise LpvizError(f"{family} is one variable; a frame holds a family, such as ship[p,s]")
        return hooks.formats("tools").frame(values, getattr(family, "name", family), exact)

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

    def _number(self, value: Fraction) -> str:
        return readable(value) if self.problem._goes_by_name else show(value)

    def _point(self, x: Vector) -> str:
        if not self.problem._goes_by_name:
            return show_point(x)
        used = [(name, v) for name, v in zip(self.problem.names, x, strict=True) if v]
        parts = [f"{name} = {readable(value)}" for name, value in used[:_MOST_LISTED]]
        if len(used) > _MOST_LISTED:
            parts.append(f"{count(len(used) - _MOST_LISTED, 'more nonzero')}")
        if len(used) < len(x):
            parts.append("all else 0" if used else "all 0")
        return ", ".join(parts)

    def _headline(self) -> str:
        """The verdict without its point."""
        if self.status != "limit":
            value = self.objective
            return self.status + ("" if value is None else f" {self._number(value)}")
        best = "" if self.objective is None else f", best so far {self._number(self.objective)}"
        return f"limit reached{best}"

    def _footnote(self) -> str:
        return f" ({self._reminder})" if self._reminder else ""

    def __repr__(self) -> str:
        if self.x is not None and self.ray is not None:
            where = f" from {self._point(self.x)} along {self._point(self.ray)}"
            return self.status + where + self._footnote()
        if self.x is not None and self.objective is not None:
            return f"{self._headline()} at {self._point(self.x)}{self._footnote()}"
        return self._headline() + self._footnote()

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        """A larger problem's answer is a table."""
        is_long = self.problem._goes_by_name and self.x is not None
        return hooks.bundle(self) if is_long else {"text/plain": repr(self)}
