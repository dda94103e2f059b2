"""Public models read, solved exactly and verified, beside HiGHS and beside exact SoPlex.

SoPlex is found on the PATH or at LPVIZ_SOPLEX.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

import highspy

import lpviz as lv
from benchmarks.finding import Finding

SHARED = Path(__file__).resolve().parents[2] / "shared"
SOPLEX = os.environ.get("LPVIZ_SOPLEX") or shutil.which("soplex")
ROUNDS = 5
_READ = "result = lv.solve(lv.read(sys.argv[1]))"
_ASSIGN = """
from random import Random
draw, jobs, m = Random(0).randint, range(100), lv.Model()
x = m.variables("x", jobs, jobs, high=1, integer=sys.argv[1] == "integer")
for k in jobs:
    m.add(sum(x[k, j] for j in jobs) == 1, f"worker[{k}]")
    m.add(sum(x[i, k] for i in jobs) == 1, f"job[{k}]")
m.minimise(sum(draw(1, 1000) * one for one in x.values()))
result = lv.solve(m)
"""
# Linux counts the parent's memory in a child's ru_maxrss, so the child reads its own peak.
_WHOLE = """
import re, sys
import lpviz as lv
{work}
assert result.status == "optimal" and result.verify()
print(int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024)
"""


def _in_a_new_process(work: str, argument: object) -> tuple[float, float]:
    """Seconds, with Python's start and the imports, and megabytes."""
    start = time.perf_counter()
    peak = subprocess.check_output([sys.executable, "-c", _WHOLE.format(work=work), str(argument)])
    return time.perf_counter() - start, json.loads(peak)


def _side_by_side(path: Path) -> tuple[float, float]:
    """Seconds from a Problem to a verified result, and for HiGHS's solve alone, in turns."""
    times = []
    for _ in range(ROUNDS):
        problem, solver = lv.read(path), highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.readModel(str(path))
        start = time.perf_counter()
        solver.run()
        between = time.perf_counter()
        (result := lv.solve(problem)).verify()
        times.append((time.perf_counter() - between, between - start))
        assert abs(result.objective / solver.getObjectiveValue() - 1) < 1e-7
    ours, theirs = map(median, zip(*times, strict=True))
    return ours, theirs


def _soplex(path: Path) -> tuple[float, float]:
    """Seconds for its solve, by its own clock in hundredths, and for the whole process."""
    command = [str(SOPLEX), "--readmode=1", "--solvemode=2", "-f0", "-o0", str(path)]
    times = []
    for _ in range(3):
        start = time.perf_counter()
        output = subprocess.check_output(command, text=True)
        solving = re.search(r"Solving time \(sec\)\s*: ([\d.]+)", output)
        assert solving and "[optimal]" in output, output
        times.append((max(float(solving[1]), 0.01), time.perf_counter() - start))
    solve, whole = map(median, zip(*times, strict=True))
    return solve, whole


def _netlib() -> Iterator[Finding]:
    beside_highs, beside_soplex = [], []
    for path in sorted(SHARED.glob("netlib/*.mps")):
        took, peak = _in_a_new_process(_READ, path)
        ours, highs = _side_by_side(path)
        beside_highs.append(ours / highs)
        measured = (
            f"{took:.2f} s and {peak:.0f} MB in all; {1000 * ours:.0f} ms to solve and verify"
        )
        measured += f", HiGHS {1000 * highs:.0f} ms ({ours / highs:.1f} times)"
        if SOPLEX:
            solve, whole = _soplex(path)
            beside_soplex.append((ours / solve, took / whole))
            measured += f", SoPlex {1000 * solve:.0f} ms and {whole:.2f} s in all"
        yield Finding(path.stem, measured, "10 s, 500 MB", took <= 10 and peak <= 500)
    mean = geometric_mean(beside_highs)
    yield Finding("geometric mean beside HiGHS", f"{mean:.1f} times its time", "6 times", mean <= 6)
    if not SOPLEX:
        yield Finding("beside SoPlex", "skipped; install conda-forge's soplex")
        return
    solving, in_all = map(geometric_mean, zip(*beside_soplex, strict=True))
    measured = f"{solving:.2f} times its time to solve, {in_all:.1f} times from start to end"
    yield Finding("geometric mean beside exact SoPlex", measured)


def run() -> Iterator[Finding]:
    if sys.platform != "linux":
        yield Finding("models", "skipped; this needs Linux")
        return
    for kind in ("continuous", "integer"):
        took, peak = _in_a_new_process(_ASSIGN, kind)
        measured = f"{took:.2f} s and {peak:.0f} MB"
        yield Finding(f"100 × 100 assignment by Model, {kind}", measured, "3 s", took <= 3)
    if not (SHARED / "netlib").is_dir():
        yield Finding("public models", "skipped; ../shared/netlib is absent")
        return
    yield from _netlib()
    took, peak = _in_a_new_process(_READ, SHARED / "models" / "p0033.mps")
    yield Finding("MIPLIB's p0033", f"{took:.2f} s and {peak:.0f} MB", "60 s", took <= 60)
