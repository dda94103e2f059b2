"""A maximum flow and a minimum cut, by shortest augmenting paths (Edmonds and Karp)."""

from collections import deque
from collections.abc import Generator, Sequence
from functools import partial

from lpviz.engines.networks.flow_results import MaxFlowResult
from lpviz.engines.networks.graph import NetworkTrace
from lpviz.engines.networks.naming import NetworkX, Node, Records, some
from lpviz.engines.networks.network import Network, read_terminals
from lpviz.engines.networks.residual import FlowStep, Move, Residual, path_to, ray_along
from lpviz.model.numbers import ZERO, brief


class MaxFlowTrace(NetworkTrace[FlowStep, MaxFlowResult]):
    """A run of augmenting paths from a source to a sink."""


def max_flow(arcs: Records | NetworkX, source: Node, sink: Node) -> MaxFlowTrace:
    """Fill paths that have room until none is left; what the source still reaches is a cut.

    `arcs` lists (tail, head, capacity), with None for no limit, or is a NetworkX graph with a
    "capacity" on its edges.

    >>> max_flow([("s", "a", 3), ("a", "t", 2), ("s", "t", "1/2")], "s", "t").result
    optimal 5/2, with the cut around s and a
    """
    return max_flow_run(read_terminals(arcs, source, sink))


def max_flow_run(network: Network) -> MaxFlowTrace:
    stopped = partial(_stopped, network)
    return MaxFlowTrace(network, _run(network), again=max_flow_run, stopped=stopped)


def _stopped(network: Network, steps: Sequence[FlowStep]) -> MaxFlowResult:
    if not steps:
        return MaxFlowResult(network, "limit", ZERO, (ZERO,) * len(network.arcs))
    return MaxFlowResult(network, "limit", steps[-1].objective, steps[-1].x)


def _run(network: Network) -> Generator[FlowStep, None, MaxFlowResult]:
    flow, value, (source, sink) = Residual(network), ZERO, network.terminals
    x = tuple(flow.x)
    yield FlowStep("start", "Nothing flows yet, which keeps within every capacity.", network, x)
    while sink in (reached := _search(flow, source, sink)):
        path = path_to(sink, reached)
        if not (rooms := flow.rooms(path)):
            text = f"No arc of {flow.route(path)} has a limit, so the flow is unbounded."
            yield FlowStep("unbounded", text, network, x, path)
            return MaxFlowResult(network, "unbounded", x=x, ray=ray_along(network, path))
        flow.push(path, amount := min(rooms))
        value, x = value + amount, tuple(flow.x)
        text = (
            f"The path {flow.route(path)} has room for {brief(amount)}{flow.undoing(path)}, "
            f"so the value rises to {brief(value)}."
        )
        yield FlowStep("augment", text, network, x, path)
    side = tuple(sorted(reached))
    yield FlowStep("optimal", _verdict(network, side, brief(value)), network, x, side=side)
    return MaxFlowResult(network, "optimal", value, x, tuple(network.nodes[v] for v in side))


def _search(flow: Residual, source: int, sink: int) -> dict[int, Move | None]:
    """Breadth first, so that the number of paths does not depend on the capacities."""
    reached: dict[int, Move | None] = {source: None}
    queue = deque([source])
    while queue and sink not in reached:
        for move in flow.moves(queue.popleft()):
            if move.end not in reached:
                reached[move.end] = move
                queue.append(move.end)
    return reached


def _verdict(network: Network, side: Sequence[int], value: str) -> str:
    touched = {v for arc in network.arcs for v in arc[:2]}
    if alone := [network.names[v] for v in network.terminals if v not in touched]:
        return f"No arc touches {some(alone)}, so nothing can flow."
    opening = f"The search reaches only {some(network.names[v] for v in side)}"
    if not network.leaving(side):
        return f"{opening}, and no arc leads out of there, so nothing can flow."
    return f"{opening}; the arcs out of there are full and hold {value}, so no flow is larger."
