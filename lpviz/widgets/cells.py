"""Which notebook cells show each live figure, so that running them again frees its widgets."""

import sys
from collections import defaultdict
from functools import cache
from typing import Any

from IPython.core.getipython import get_ipython

_FIGURES: defaultdict[str, list[Any]] = defaultdict(list)  # by the id of a cell


def has_jupyter_outputs() -> bool:
    """Whether the page is one in which a live figure can find and hide the output above it."""
    shell = get_ipython()
    is_other = "google.colab" in sys.modules or "__vsc_ipynb_file__" in getattr(
        shell, "user_ns", ()
    )
    return hasattr(shell, "kernel") and not is_other


def _request() -> dict[str, Any]:
    """What the page said of the running cell. It is empty outside a cell, and outside Jupyter."""
    parent = getattr(get_ipython(), "parent_header", None) or {}
    return dict(parent.get("metadata") or {})


def hold(figure: Any) -> None:
    """The running cell has made or shown this figure."""
    if cell := _request().get("cellId"):
        _listen(get_ipython())
        _FIGURES[cell].append(figure)


@cache
def _listen(shell: Any) -> None:
    shell.events.register("pre_run_cell", _release)


def _release(_: object) -> None:
    request = _request()
    cells = [request.get("cellId", ""), *request.get("deletedCells", ())]
    for figure in [figure for cell in cells for figure in _FIGURES.pop(cell, ())]:
        if not any(figure in others for others in _FIGURES.values()):
            figure.close()
