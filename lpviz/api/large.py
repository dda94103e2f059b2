"""Public names: the module that holds each, and modules offered whole."""

HOMES: dict[str, str] = {
    "PiecewiseLinear": "geometry.piecewise",
    "subgradient": "engines.large.subgradient",
    "lagrangian": "engines.large.relaxation",
    "dantzig_wolfe": "engines.large.decomposition",
    "cutting_stock": "engines.large.cutting",
}
NAMESPACES: dict[str, str] = {}
EXAMPLES: dict[str, str] = {}
