"""The steps and the result of the subgradient method, and the exact proof of an optimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import inf

from lpviz.engines.solve import solve
from lpviz.engines.subgradient.oracles import Oracle
from lpviz.engines.subgradient.projection import Floats
from lpviz.engines.trace import Step
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.model.certificates import check_feasible, dual_bound
from lpviz.model.errors import CertificateError
from lpviz.model.numbers import Number, Vector, dot, exact, rounded, vector
from lpviz.model.problem import Problem

_LONGEST_POINT = 6  # entries written out
_SHORT = 10**6  # the largest denominator of a point that an iterate may be a rounding of


def iterate_text(x: Floats) -> str:
    if len(x) > _LONGEST_POINT:
        return iterate_text(x[:_LONGEST_POINT])[:-1] + ", …)"
    shown = ", ".join([rounded(entry, zeros=True) for entry in x])
    return shown if len(x) == 1 else f"({shown})"


@dataclass(frozen=True, repr=False)
class SubgradientStep(Step):
    """An iterate with its value and subgradient, the θ that led to it, and the best value yet.

    For a Lagrangian, `solution` is the subproblem's exact solution at these multipliers.
    """

    x: Floats
    value: float
    subgradient: Floats
    theta: float
    best: float
    _sums: tuple[float, float]  # of θ and of θ²‖s‖², with θ the multiple of s that was taken
    solution: Vector | None = None

    def bound(self, distance: Number) -> float:
        """How far `best` can be from the optimum, if the start was within `distance` of it."""
        d = distance if isinstance(distance, float) else float(exact(distance, "distance"))
        total, squares = self._sums
        return (d * d + squares) / (2 * total) if total else inf


def tangent_problem(slopes: Sequence[Vector], x: Vector, region: Problem, sense: str) -> Problem:
    """The most that these subgradients at x allow f to gain anywhere in the region."""
    kind = "min" if sense == "max" else "max"
    return PiecewiseLinear(slopes, [-dot(s, x) for s in slopes], kind).as_problem(region)


@dataclass(frozen=True)
class Proof:
    """`duals` show that the tangent problem at the exact point `x` has the optimum 0."""

    x: Vector
    duals: Vector
    region: Problem
    sense: str
    subgradients: Callable[[Vector], Sequence[Vector]] = field(compare=False)


def prove(oracle: Oracle, x: Floats) -> Proof | None:
    """An exact proof for x, or for a short fraction or a point of the region that rounds to x."""
    candidates = [point := vector(x, "x")]
    if oracle.is_exact:
        short = tuple(entry.limit_denominator(_SHORT) for entry in point)
        for other in (short, oracle.project.exactly(point)):
            if all(abs(p - q) <= abs(q) / 10**13 for p, q in zip(point, other, strict=True)):
                candidates.append(other)
    for point in dict.fromkeys(candidates):
        if not oracle.region.violations(point) and (slopes := oracle.subgradients(point)):
            gain = solve(tangent_problem(slopes, point, oracle.region, oracle.sense))
            if gain.objective == 0 and gain.duals is not None:
                return Proof(point, gain.duals, oracle.region, oracle.sense, oracle.subgradients)
    return None


@dataclass(frozen=True, repr=False)
class SubgradientResult:
    """The best iterate, counted from 1, and in `reason` why the run ended.

    `status` is "optimal" only with an exact `proof`; any other end is a "limit".
    """

    status: str
    objective: float
    x: Floats
    iterate: int
    reason: str
    proof: Proof | None = None

    def verify(self) -> bool:
        """Ask f for its subgradients at x again, and check that they leave nothing to gain."""
        if self.status != "optimal" or not (proof := self.proof):
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        if tuple(map(float, check_feasible(proof.region, proof.x))) != self.x:
            raise CertificateError("the proof is for another point than x")
        tangents = tangent_problem(proof.subgradients(proof.x), proof.x, proof.region, proof.sense)
        if dual_bound(tangents, proof.duals):
            raise CertificateError("the subgradients at x do not rule out a better point")
        return True

    def __repr__(self) -> str:
        found = f"{rounded(self.objective, zeros=True)} at {iterate_text(self.x)}"
        if self.status == "optimal":
            return f"optimal {found}"
        return f"best {found}, iterate {self.iterate}; {self.reason}"
