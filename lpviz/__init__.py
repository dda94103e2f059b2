"""Linear and integer optimisation, exact and live. Start with `parse`, `solve` and `explore`."""

import sys
from importlib import import_module

from lpviz._moved import FormerModules

sys.meta_path.append(FormerModules())


def _read_homes() -> dict[str, str]:
    """Each name that __init__.pyi declares, and the module that it comes from."""
    with open(__file__.rpartition(".")[0] + ".pyi", encoding="utf-8") as stub:
        imports = [line.split() for line in stub if line.startswith("from .")]
    return {name: module for _, module, _, name, *_ in imports}


_HOMES = _read_homes()
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> object:
    """Nothing is imported until it is used."""
    if name == "__version__":
        return import_module("importlib.metadata").version("lpviz")
    if name not in _HOMES:
        raise AttributeError(f"module 'lpviz' has no attribute {name!r}")
    if _HOMES[name] == ".":
        return import_module(f"lpviz.{name}")
    globals()[name] = getattr(import_module(_HOMES[name], "lpviz"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
