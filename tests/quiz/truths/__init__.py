"""Which answers are right, worked out by brute force or from the definitions.

An exercise that no file here lists has one right answer: the solution that its lecture prints.
"""

from importlib import import_module
from pkgutil import iter_modules

TRUTHS = {
    key: truth
    for module in iter_modules(__path__)
    for key, truth in getattr(import_module(f"{__name__}.{module.name}"), "TRUTHS", {}).items()
}
