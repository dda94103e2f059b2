"""Large search trees: Jeroslow's problem, and the cost of a node as the tree grows."""

import gc
import tracemalloc
from collections.abc import Callable, Iterator

import lpviz as lv
from benchmarks.finding import Finding, seconds

FLAT = 1.5  # the most that a node may cost at 10,000 nodes, as a multiple of its cost at 1,000


def _search(max_nodes: int) -> Callable[[], object]:
    problem = lv.examples.jeroslow(15)

    def whole_trace() -> object:
        trace = lv.branch_and_bound(problem, max_nodes=max_nodes)
        if trace.result.status == "limit" and trace.result.nodes != max_nodes:
            raise AssertionError(f"the search stopped after {trace.result.nodes} nodes")
        return trace

    return whole_trace


def _peak_bytes(work: Callable[[], object]) -> int:
    """Tracing slows Python down several times, so memory gets a run of its own."""
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def run() -> Iterator[Finding]:
    trace = lv.branch_and_bound(lv.examples.jeroslow(15))
    taken = seconds(lambda: trace.result)
    is_proved = trace.result.objective == 1 and trace.result.verify()
    what = f"Jeroslow's problem, n = 15, {trace.result.nodes:,} nodes"
    yield Finding(f"{what}: time", f"{taken:.1f} s", "30 s", is_proved and taken <= 30)
    megabytes = _peak_bytes(_search(trace.result.nodes)) / 1e6
    yield Finding(f"{what}: peak memory", f"{megabytes:.0f} MB", "500 MB", megabytes <= 500)

    sizes = (1_000, 10_000)
    times = [1000 * seconds(_search(nodes), repeats=3) / nodes for nodes in sizes]
    memory = [_peak_bytes(_search(nodes)) / 1000 / nodes for nodes in sizes]
    for name, (small, large), unit in (("Time", times, "ms"), ("Memory", memory, "kB")):
        yield Finding(
            f"{name} per node at 1,000 and 10,000 nodes",
            f"{small:.2f} and {large:.2f} {unit}",
            f"within {FLAT}×",
            large <= FLAT * small,
        )
