"""Loading a folder whose modules register what they offer, so that no list names them."""

from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType


@cache
def import_all(package: ModuleType) -> None:
    for module in walk_packages(package.__path__, package.__name__ + "."):
        import_module(module.name)
