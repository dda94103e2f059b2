"""Public models read, solved exactly and verified, each in a new process, beside HiGHS."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.finding import Finding, seconds

FOLDER = Path(__file__).resolve().parents[2] / "shared" / "models"
NETLIB = ("afiro", "sc50a", "adlittle", "kb2", "blend", "sc105", "share1b", "recipe", "boeing2")
# Linux counts the parent's memory in a child's ru_maxrss, so the child reads its own peak.
_EXACT = """
import re, sys, time
import lpviz as lv
start = time.perf_counter()
result = lv.solve(lv.read(sys.argv[1]))
assert result.status == "optimal" and result.verify()
took = time.perf_counter() - start
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
print([took, peak, float(result.objective)])
"""


def _highs(path: Path) -> float:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(str(path))
    solver.run()
    return solver.getObjectiveValue()


def run() -> Iterator[Finding]:
    if not FOLDER.is_dir() or sys.platform != "linux":
        yield Finding("models", "skipped; this needs Linux and ../shared/models")
        return
    for name in (*NETLIB, "p0033"):
        path, allowed = FOLDER / f"{name}.mps", 5 if name in NETLIB else 60
        took, peak, value = json.loads(
            subprocess.check_output([sys.executable, "-c", _EXACT, path])
        )
        assert abs(value - _highs(path)) <= 1e-6 * abs(value)
        highs = seconds(lambda path=path: _highs(path), 3)
        measured = (
            f"{took:.2f} s and {peak:.0f} MB; HiGHS {1000 * highs:.1f} ms (1/{took / highs:.0f})"
        )
        yield Finding(name, measured, f"{allowed} s, 300 MB", took <= allowed and peak <= 300)
