"""Suggestions from HiGHS. Nothing here is trusted, and any of it may come back empty."""

import sys
from collections.abc import Generator, Iterable, Sequence
from fractions import Fraction
from importlib import import_module
from itertools import accumulate
from math import inf
from typing import Any, Self

from lpviz.engines.progress import seconds_left
from lpviz.engines.sparse.revised import Basis, Revised
from lpviz.model.numbers import ONE

_PATIENCE = 0.05  # seconds between looks at the clock and at interrupts
_SHORT_SECONDS, _SHORT_NONZEROS = 1, 30_000


def library() -> Any:
    """highspy, or None where it cannot run: it is missing, or there are no threads."""
    try:
        return None if sys.platform == "emscripten" else import_module("highspy")
    except ImportError:
        return None


def _floats(values: Iterable[Fraction | None], missing: float = 0) -> list[float]:
    return [missing if value is None else float(value) for value in values]


class Highs:
    """A program in floats. It follows the program's bounds, and starts from its own last basis."""

    def __init__(self, highspy: Any, program: Revised, integer: Sequence[int]) -> None:
        self._highspy, self._program, self._solver = highspy, program, highspy.Highs()
        n, m, rows = program.problem.n, program.problem.m, program.rows
        self._set(output_flag=False, small_matrix_value=1e-12, mip_rel_gap=0.0, mip_abs_gap=0.0)
        low, high = _floats(program.low, -inf), _floats(program.high, inf)
        starts, whole = [0, *accumulate(map(len, rows))], set(integer)
        self._is_short = starts[-1] <= _SHORT_NONZEROS
        status = self._solver.passModel(
            *(n, m, starts[-1], int(highspy.MatrixFormat.kRowwise), 1, 0.0),
            _floats(map(program.cost.get, range(n))),
            *(low[:n], high[:n], low[n:], high[n:], starts),
            [j for row in rows for j in row],
            [float(a) for row in rows for a in row.values()],
            [int(j in whole) for j in range(n)],
        )
        if status == highspy.HighsStatus.kError:
            raise OverflowError

    @classmethod
    def of(cls, program: Revised, integer: Sequence[int] = ()) -> Self | None:
        """None without HiGHS, and for numbers that it cannot hold."""
        try:
            return cls(highspy, program, integer) if (highspy := library()) else None
        except OverflowError:
            return None

    def _set(self, **options: object) -> None:
        for name, value in options.items():
            self._solver.setOptionValue(name, value)

    def follow_bounds(self, changed: list[int]) -> None:
        for j in changed:
            low, high = self._program.low[j], self._program.high[j]
            if all(end is None or abs(end) < 10**20 for end in (low, high)):
                self._solver.changeColBounds(j, *_floats([low], -inf), *_floats([high], inf))

    def _run(self, task: str) -> Generator[str, None, str]:
        """In a thread, so that this one can show progress and be interrupted."""
        self._solver.HandleUserInterrupt = True
        worker = self._solver.startSolve()
        try:
            worker.join(_PATIENCE)
            while worker.is_alive():
                yield f"HiGHS looks for {task}"
                worker.join(_PATIENCE)
        finally:
            self._solver.cancelSolve()
            worker.join()
        return str(self._solver.getModelStatus().name)

    def _run_simplex(self) -> Generator[str, None, str]:
        """Being ready for an interrupt would double the time of a short run."""
        if self._is_short:
            self._set(time_limit=self._solver.getRunTime() + min(_SHORT_SECONDS, seconds_left()))
            self._solver.run()
            if (status := str(self._solver.getModelStatus().name)) != "kTimeLimit":
                return status
            self._set(time_limit=inf)
            self._is_short = False
        return (yield from self._run("a basis"))

    def basis(self) -> Generator[str, None, Basis]:
        # HiGHS's own iterations must end too, however the numbers confuse it.
        self._set(simplex_iteration_limit=10_000 + 100 * len(self._program.low))
        status = yield from self._run_simplex()
        if status != "kOptimal" and not self._solver.getBasis().valid:
            self._set(presolve="off")  # which reaches its verdicts without a basis
            status = yield from self._run_simplex()
        if not (basis := self._solver.getBasis()).valid:
            return Basis()
        # Not getBasicVariables, which crashes on some matrices with no entries.
        kinds = list(map(int, basis.col_status + basis.row_status))
        known = self._highspy.HighsBasisStatus
        basic, upper = (
            [k for k, kind in enumerate(kinds) if kind == wanted]
            for wanted in (int(known.kBasic), int(known.kUpper))
        )
        return Basis(basic, upper, None if status == "kOptimal" else self._suspect(basic))

    def _suspect(self, basic: list[int]) -> int | None:
        """The variable whose column gives HiGHS's ray, or whose row its Farkas multipliers."""
        rows, n, rates = self._program.rows, self._program.problem.n, dict.fromkeys(basic, 0.0)
        if self._solver.getPrimalRayExist()[1]:
            ray = self._solver.getPrimalRay()[2].tolist()
            ray += [sum(float(a) * ray[j] for j, a in row.items()) for row in rows]
            rates = {k: rate for k, rate in enumerate(ray) if k not in rates}
        elif self._solver.getDualRayExist()[1]:
            for i, y in enumerate(self._solver.getDualRay()[2].tolist()):
                for k, a in (*rows[i].items(), (n + i, -ONE)) if y else ():
                    if k in rates:
                        rates[k] += y * float(a)
        return max(rates, key=lambda k: abs(rates[k]), default=None)

    def point(self, seconds: float) -> Generator[str, None, tuple[list[float], bool]]:
        """The best integer point that HiGHS finds in this time, and whether it thinks it best."""
        self._set(time_limit=seconds)
        status = yield from self._run("an integer point")
        solution = self._solver.getSolution()
        return list(solution.col_value) if solution.value_valid else [], status == "kOptimal"
