"""`lpviz solve`: read a problem from a file, solve it exactly and print the answer."""

import argparse
import json
import os
import sys
from typing import Any

from lpviz.cli import report
from lpviz.engines.integer.branch_and_bound import branch_and_bound
from lpviz.engines.progress import watched
from lpviz.engines.simplex.primal import simplex
from lpviz.engines.solve import METHODS, solve
from lpviz.engines.trace import Trace
from lpviz.figures.saving import FORMATS, SINGLE, save
from lpviz.formats import doubts, write
from lpviz.formats.limits import MAX_BYTES
from lpviz.formats.read import from_bytes, read
from lpviz.formats.target import checked_target
from lpviz.model.errors import LpvizError
from lpviz.model.problem import Problem
from lpviz.model.result import Result

STOPPED_AT_LIMIT = 3


def add_parser(commands: Any) -> None:
    parser = commands.add_parser(
        "solve",
        help="solve the problem in a file exactly",
        description="Print the status, value, solution and prices, after checking their proof.",
        epilog="The exit status is 0 for optimal, infeasible and unbounded, 1 for bad input, "
        f"2 for bad usage and {STOPPED_AT_LIMIT} for a search that stopped at its limit.",
    )
    parser.add_argument(
        "FILE", help="text (.txt), .csv, .xlsx, .mps or .lp, gzipped or not; - is standard input"
    )
    parser.add_argument("--steps", action="store_true", help="print the work as well")
    parser.add_argument("--json", action="store_true", help="print one JSON object, for scripts")
    parser.add_argument(
        "--method", choices=METHODS, default="auto", help="as in lv.solve; the default is auto"
    )
    parser.add_argument(
        "--time-limit", metavar="SECONDS", help="then print the best point and bound so far"
    )
    parser.add_argument(
        "--save",
        metavar="PATH",
        help="also save a picture (.png, .svg), the run (.pdf, .gif, .html, .tex) "
        "or the problem (.mps, .lp, .csv, .txt)",
    )
    parser.set_defaults(run=run)


def _read(name: str) -> Problem:
    if name != "-":
        return read(name)
    remarks: list[str] = []
    problem = from_bytes(sys.stdin.buffer.read(MAX_BYTES + 1), "", remarks)
    doubts.report(remarks)
    return problem


def _follow(problem: Problem, aloud: bool) -> Trace[Any, Any]:
    trace: Trace[Any, Any] = branch_and_bound(problem) if problem.integer else simplex(problem)
    steps = (step for step in trace)
    if not aloud and not problem.integer:  # a search shows its own progress
        steps = watched(steps, lambda count, _: f"{count:,} steps")
    if aloud:
        print(f"{problem}\n")
    for k, step in enumerate(steps):
        if aloud:
            print(*report.step_lines(k, step, trace[k - 1] if k else None), sep="\n", flush=True)
    if aloud:
        print()
    return trace


def run(options: argparse.Namespace) -> int:
    target = None
    if options.save is not None:
        target = checked_target(options.save, [*FORMATS, *write.ENDINGS])
        if target.exists() and os.path.exists(options.FILE) and target.samefile(options.FILE):
            raise LpvizError(f"{target} is the file being solved; save under another name")
    problem = _read(options.FILE)
    ending = target.suffix.lower() if target else ""
    if target and ending not in FORMATS:
        problem.write(target)
    saves_run = ending in FORMATS and (options.steps or ending not in SINGLE)
    trace = None
    if options.steps or saves_run:
        if options.method == "highs" or options.time_limit is not None:
            raise LpvizError(
                "steps are those of the lectures' methods, to their end; "
                "leave out --method and --time-limit"
            )
        trace = _follow(problem, aloud=options.steps and not options.json)
    result: Result = trace.result if trace else solve(problem, options.method, options.time_limit)
    if result.proved:
        result.verify()
    if options.json:
        steps = trace if options.steps else None
        print(json.dumps(report.result_json(result, steps)), flush=True)
    else:
        print(*report.result_lines(result), sep="\n", flush=True)
    if target and ending in FORMATS:
        save(trace if saves_run else problem, target)
    return STOPPED_AT_LIMIT if result.status == "limit" else 0
