"""Linear and integer optimisation, exact and live. Start with `parse`, `solve` and `explore`."""

from importlib import import_module
from typing import Any

# Each public name and the module that holds it. Nothing is imported until it is used.
_HOMES = {
    # Problems, answers and figures
    "CertificateError": "model.errors",
    "LimitError": "model.errors",
    "LpvizError": "model.errors",
    "ParseError": "model.errors",
    "Problem": "model.problem",
    "Result": "model.result",
    "Trace": "engines.trace",
    "parse": "model.text.parse",
    "solve": "engines.solve",
    "explore": "widgets.explorer",
    "plot": "views.still",
    "read": "model.files.read",
    "save": "views.saving",
    # Geometry and the simplex method
    "simplex": "engines.simplex.primal",
    "dictionary": "engines.simplex.warm",
    "two_phase": "engines.simplex.primal",
    "bases": "engines.vertices.bases",
    "convert": "engines.vertices.forms",
    "polyhedron": "engines.vertices.outline",
    "row_reduce": "engines.vertices.reduction",
    "walk_to_vertex": "engines.vertices.walk",
    # Duality
    "bounded_simplex": "engines.duality.bounded_simplex",
    "complementary_slackness": "engines.duality.slackness",
    "dual": "model.dual",
    "dual_simplex": "engines.duality.dual_simplex",
    "reoptimise": "engines.duality.reoptimise",
    "sensitivity": "engines.duality.sensitivity",
    "strictly_complementary": "engines.duality.slackness",
    "value_function": "engines.duality.parametric",
    "Cone": "engines.cones.cone",
    "fourier_motzkin": "engines.cones.elimination",
    "infeasible_subsystem": "engines.cones.subsystem",
    "normal_cone": "engines.cones.local",
    "normal_fan": "engines.cones.local",
    "recession_cone": "engines.cones.local",
    "tangent_cone": "engines.cones.local",
    # Integer programming
    "branch_and_bound": "engines.integer.branch_and_bound",
    "chvatal_gomory": "engines.integer.rounding",
    "gomory": "engines.integer.gomory",
    # Large problems
    "PiecewiseLinear": "geometry.piecewise",
    "subgradient": "engines.large.subgradient",
    "lagrangian": "engines.large.relaxation",
    "dantzig_wolfe": "engines.large.decomposition",
    "cutting_stock": "engines.large.cutting",
    # Networks and interior methods
    "Graph": "engines.networks.graph",
    "max_flow": "engines.networks.max_flow",
    "max_matching": "engines.networks.matching",
    "min_cost_flow": "engines.networks.cheapest_flow",
    "min_cost_matching": "engines.networks.cheapest_matching",
    "total_unimodularity": "engines.networks.unimodular",
    "central_path": "engines.interior.central",
    "ellipsoid": "engines.interior.ellipsoid",
}
_NAMESPACES = {
    "complexity": "engines.complexity.public",
    "examples": "examples",
    "models": "model.models",
    "quiz": "quiz",
    "sets": "geometry.sets.shapes",
}

__all__ = sorted([*_HOMES, *_NAMESPACES])


def __getattr__(name: str) -> Any:
    if name in _NAMESPACES:
        return import_module(f"lpviz.{_NAMESPACES[name]}")
    if name == "__version__":
        return import_module("importlib.metadata").version("lpviz")
    if name not in _HOMES:
        raise AttributeError(f"module 'lpviz' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"lpviz.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
