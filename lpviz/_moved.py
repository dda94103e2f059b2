"""Pickles name the module of each class and function, so the modules of a release must import."""

from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each module that is gone, and where its names are now. A package holds none.
_MOVED: dict[str, tuple[str, ...]] = {
    "model.text": (),
    "model.text.parse": ("formats.text.parse",),
    "engines.simplex.improve": ("engines.simplex.sentences",),
    "engines.simplex.restore": ("engines.simplex.sentences",),
    "engines.cones.feasibility": ("engines.cones.elimination",),
    "engines.duality.bounding_row": ("engines.duality.dual_start",),
    "engines.integer.vertex": ("engines.integer.cutter",),
    "engines.networks.base": ("engines.networks.graph", "engines.results"),
    "engines.vertices.equations": ("engines.vertices.reduction",),
    "engines.large": (),
    "engines.large.blocks": ("engines.decomposition.blocks",),
    "engines.large.cutting": ("engines.decomposition.cutting_stock",),
    "engines.large.decomposition": ("engines.decomposition.dantzig_wolfe",),
    "engines.large.dual_function": ("engines.subgradient.dual_function",),
    "engines.large.iterates": ("engines.subgradient.iterates",),
    "engines.large.knapsack": ("engines.decomposition.knapsack",),
    "engines.large.master": ("engines.decomposition.master",),
    "engines.large.oracles": ("engines.subgradient.oracles",),
    "engines.large.orders": ("engines.decomposition.orders",),
    "engines.large.projection": ("engines.subgradient.projection",),
    "engines.large.relaxation": ("engines.subgradient.lagrangian",),
    "engines.large.stepsizes": ("engines.subgradient.stepsizes",),
    "engines.large.subgradient": ("engines.subgradient.subgradient",),
}
_RENAMED = {
    "engines.simplex.improve": {"_retell": "retell_pivot"},
    "engines.simplex.restore": {"_retell": "retell_dual_pivot"},
}


class FormerModules:
    """A finder and loader for `sys.meta_path`, which is asked only when no file is found."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name.startswith("lpviz.") and name.removeprefix("lpviz.") in _MOVED:
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        former = module.__name__.removeprefix("lpviz.")
        for home in _MOVED[former]:
            names = vars(import_module(f"lpviz.{home}"))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})
        for then, now in _RENAMED.get(former, {}).items():
            setattr(module, then, getattr(module, now))
