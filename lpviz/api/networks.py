"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "Graph": "engines.networks.graph",
    "max_flow": "engines.networks.max_flow",
    "max_matching": "engines.networks.matching",
    "min_cost_flow": "engines.networks.cheapest_flow",
    "min_cost_matching": "engines.networks.cheapest_matching",
    "total_unimodularity": "engines.networks.unimodular",
}
NAMESPACES: dict[str, str] = {"complexity": "engines.complexity.public"}
EXAMPLES: dict[str, str] = {}
