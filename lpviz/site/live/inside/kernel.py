"""What JupyterLite's kernel lacks."""

from typing import Any

from IPython.core.getipython import get_ipython

from lpviz.site.live.inside import on_demand


def _explain(shell: Any, kind: type, error: ModuleNotFoundError, *_: object, **__: object) -> None:
    name = (error.name or "").partition(".")[0]
    if name and name == error.name:
        error.__notes__ = [
            f"{name} is not part of this site. To use it, download the notebook and run it "
            "with Python on your own computer."
        ]
    shell.showtraceback(exception_only=True)


def prepare() -> None:
    shell: Any = get_ipython()
    on_demand.install()
    shell.Completer.use_jedi = False
    shell.set_custom_exc((ModuleNotFoundError,), _explain)
    # As in ipykernel. By this a cell that is run again frees its figures.
    type(shell).parent_header = property(lambda shell: shell.kernel.get_parent())
