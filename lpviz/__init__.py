"""Linear and integer optimisation, exact and live. Start with `parse`, `solve` and `explore`."""

from importlib import import_module
from typing import Any

# Each public name and the module that holds it. Nothing is imported until it is used.
_HOMES = {
    "CertificateError": "model.errors",
    "LimitError": "model.errors",
    "LpvizError": "model.errors",
    "ParseError": "model.errors",
    "Problem": "model.problem",
    "Result": "model.result",
    "parse": "model.text.parse",
    "Trace": "engines.trace",
    "simplex": "engines.simplex.primal",
    "solve": "engines.solve",
    "central_path": "engines.interior.central",
    "ellipsoid": "engines.interior.ellipsoid",
    "plot": "views.still",
    "explore": "widgets.explorer",
}
_NAMESPACES = {"examples": "examples", "quiz": "quiz"}
for _part in (
    "pivoting",
    "vertices",
    "duality",
    "cones",
    "integer",
    "large",
    "networks",
    "convex",
    "files",
):
    _HOMES |= import_module(f"lpviz.api.{_part}").HOMES
    _NAMESPACES |= import_module(f"lpviz.api.{_part}").NAMESPACES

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
