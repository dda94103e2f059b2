"""`python -m benchmarks [NAME ...]`: run the benchmarks, and fail if a target is missed."""

import platform
import sys
from importlib import import_module
from os import cpu_count
from pathlib import Path

NAMES = sorted(
    path.stem
    for path in Path(__file__).parent.glob("*.py")
    if "\ndef run(" in path.read_text("utf-8")
)


def main(chosen: list[str]) -> int:
    if unknown := set(chosen) - set(NAMES):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are {', '.join(NAMES)}")
    print(f"Python {platform.python_version()}, {platform.machine()}, {cpu_count()} cores")
    missed = 0
    for name in chosen or NAMES:
        print(f"\n{name}", flush=True)
        for finding in import_module(f"benchmarks.{name}").run():
            verdict = {True: "ok", False: "MISSED", None: ""}[finding.met]
            target = f"  (target: {finding.target})" if finding.target else ""
            print(f"  {verdict:7}{finding.what}: {finding.measured}{target}", flush=True)
            missed += finding.met is False
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
