"""Fetching a package when it is first imported, wherever the import stands.

Pyodide itself sees only the imports that are written in a cell.
"""

import io
import site
import sys
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from zipfile import ZipFile

NAMES = Path(__file__).with_suffix(".txt")  # written by the build


def _fetch(name: str) -> bytes:
    """A worker may wait for a request, which an import must."""
    folder = import_module("pyodide_js").lockfileBaseUrl
    request = import_module("js").XMLHttpRequest.new()
    request.open("GET", f"{folder}{name.replace('_', '-')}.zip", False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except import_module("pyodide.ffi").JsException:
        pass  # and its status is 0
    if request.status != 200:
        raise ImportError(f"{name} could not be fetched; check the connection and try again")
    return bytes(request.response.to_bytes())


class OnDemand:
    """It stands last among the finders, so it hears only of what is not there yet."""

    def __init__(self) -> None:
        self._names = NAMES.read_text().split()

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self._names:
            return None
        ZipFile(io.BytesIO(_fetch(name))).extractall(site.getsitepackages()[0])
        invalidate_caches()
        return PathFinder.find_spec(name)


def install() -> None:
    sys.meta_path.append(OnDemand())
