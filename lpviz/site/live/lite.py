"""A folder of notebooks in JupyterLite."""

import json
import shutil
import sys
from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.site.live import package, pins, runtime
from lpviz.site.live.programs import run

KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"
_STARTUP = f"/lib/python{pins.PYTHON}/site-packages/lpviz/site/live/inside/startup.py"
_BUTTONS = [
    {"name": "lpviz-download", "command": "lpviz:download", "rank": 101},
    {"name": "lpviz-fresh", "command": "lpviz:fresh-copy", "rank": 102},
    {"name": "interfaceSwitcher", "disabled": True},  # there is no JupyterLab to switch to
]
_SETTINGS = {
    "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
    "@jupyterlab/notebook-extension:panel": {"toolbar": _BUTTONS},
    # Whatever kernel a notebook names, there is just one.
    "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
}
_UNWANTED = [
    "@jupyter-notebook/console-extension:scratchpad-console",
    "@jupyter-notebook/notebook-extension:checkpoints",  # work is saved as it is typed
    "@jupyter-notebook/notebook-extension:tab-icon",  # asks for icons that JupyterLite lacks
    "@jupyter-notebook/notebook-extension:trusted",  # every output is made afresh
]
# Where the kernel's Python package is installed as well, it would add its own Pyodide.
_KERNEL_ADDONS = ("piplite", "pyodide", "lock")


def require_builder() -> None:
    if not find_spec("jupyterlite_core"):
        raise LpvizError(
            "a live site needs JupyterLite; install lpviz with its site extra, "
            'as in pip install ".[site]"'
        )


def files_of(notebooks: Path, out: Path) -> list[Path]:
    """What readers get, from `notebooks`: all but hidden files and the site itself."""
    if not notebooks.is_dir():
        raise LpvizError(f"{notebooks} is not a folder")
    found = (path for path in notebooks.rglob("*") if path.is_file() and out not in path.parents)
    names = sorted(path.relative_to(notebooks) for path in found)
    files = [file for file in names if not any(part.startswith(".") for part in file.parts)]
    for file in files:
        if signs := set("%#?:") & set(file.as_posix()):
            raise LpvizError(
                f"JupyterLite cannot open {file}; take the {min(signs)} out of its name"
            )
    return files


def _write(path: Path, content: Mapping[str, Any]) -> None:
    path.write_text(json.dumps(content), encoding="utf-8")


def _extension(scratch: Path) -> Path:
    """Ours is one plain script, so it needs no bundler."""
    (folder := scratch / "lpviz-lectures").mkdir()
    shutil.copyfile(runtime.HERE / "lectures.js", folder / "lectures.js")
    entry = {"_build": {"load": "lectures.js", "extension": "./extension"}}
    _write(folder / "package.json", {"name": folder.name, "version": "1.0.0", "jupyterlab": entry})
    return folder


def assemble(scratch: Path, config: Mapping[str, Any], extensions: Iterable[Path] = ()) -> Path:
    """Build an app around `scratch`/files, with no extension of this environment's."""
    wheels = [runtime.wheel(runtime.downloads(), name) for name in pins.EXTENSIONS]
    (lite := scratch / "lite").mkdir()
    settings = {
        "apps": ["notebooks", "tree", "edit"],
        "contents": [str(scratch / "files")],
        "ignore_contents": [],
        "federated_extensions": list(map(str, [*wheels, *extensions])),
        "ignore_sys_prefix": True,
        "disable_addons": [f"jupyterlite-pyodide-kernel-{name}" for name in _KERNEL_ADDONS],
        "no_sourcemaps": True,
        "output_dir": str(scratch / "app"),
    }
    _write(lite / "jupyter_lite_config.json", {"LiteBuildConfig": settings})
    page = {
        "appUrl": "./tree",
        "exposeAppInBrowser": True,
        "settingsOverrides": _SETTINGS,
        "disabledExtensions": _UNWANTED,
        **config,
    }
    _write(
        lite / "jupyter-lite.json", {"jupyter-lite-schema-version": 0, "jupyter-config-data": page}
    )
    run("build JupyterLite", sys.executable, "-m", "jupyterlite_core", "build", folder=lite)
    return scratch / "app"


def build(notebooks: Path, files: list[Path], live: Path) -> None:
    kernel = {
        "pyodideUrl": f"./{runtime.installed().name}/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {"packages": runtime.AT_START, "env": {"PYTHONSTARTUP": _STARTUP}},
    }
    config = {"litePluginSettings": {KERNEL: kernel}}
    with TemporaryDirectory() as name:
        (staged := (scratch := Path(name)) / "files").mkdir()
        for file in files:
            (staged / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(notebooks / file, staged / file)
        app = assemble(scratch, config, [_extension(scratch)])
        package.copy_python(app)
        if (live / "jupyter-lite.json").exists():
            shutil.rmtree(live)
        elif live.exists():
            raise LpvizError(f"{live} is not from an earlier build; move it, or build elsewhere")
        live.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(app, live)
