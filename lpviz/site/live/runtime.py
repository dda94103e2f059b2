"""Python for the browser: Pyodide and its packages, installed once into the user's cache.

Compiling is most of a start in the browser, so every package is served as bytecode.
"""

import shutil
import sys
import tarfile
from collections.abc import Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lpviz.site.live import pins
from lpviz.site.live.cache import cache_folder, cached, digest
from lpviz.site.live.programs import node_program, run

HERE = Path(__file__).parent
LOCK, STDLIB = "pyodide-lock.json", "python_stdlib.zip"
PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
KERNEL_WHEELS = ("piplite", "ipykernel", "pyodide-kernel")
# The kernel insists on jedi, which is 5 MB. It gets an empty one, and IPython completes names.
AT_START = (*pins.AT_START, *KERNEL_WHEELS, "jedi", "lpviz")
_UNUSED_FOLDERS = {"tests", "benchmarks", "solverdir", "labextension", "nbextension", "include"}
_CACHE_TAG = "cpython-" + pins.PYTHON.replace(".", "")


def download(wanted: Mapping[str, str], folder: Path) -> None:
    """Wheels, from wherever pip is set to look."""
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--dest", "."]
    command += ["--only-binary=:all:", "--python-version", pins.PYTHON, "--platform", pins.PLATFORM]
    command += [f"{name}=={version}" for name, version in wanted.items()]
    run("download the browser's packages with pip", *command, folder=folder)


def _fetch(folder: Path, scratch: Path) -> None:
    print("Installing Python for the browser. This takes a minute or two, once.", file=sys.stderr)
    command = node_program("npm"), "pack", f"pyodide@{pins.PYODIDE}"
    run("download Pyodide with npm", *command, folder=scratch)
    with tarfile.open(next(scratch.glob("*.tgz"))) as packed:
        for name in (*PYODIDE_FILES, STDLIB, LOCK):
            member = packed.extractfile(f"package/{name}")
            assert member
            (folder / name).write_bytes(member.read())
    download(pins.EXTENSIONS | pins.AT_START | pins.ON_DEMAND, folder)
    with ZipFile(wheel(folder, "jupyterlite-pyodide-kernel")) as kernel:
        for name in filter(lambda name: name.endswith(".whl"), kernel.namelist()):
            (folder / name.rpartition("/")[2]).write_bytes(kernel.read(name))


def downloads() -> Path:
    """The files as npm and pip gave them."""
    return cached(cache_folder() / f"downloads-{digest([(HERE / 'pins.py').read_bytes()])}", _fetch)


def wheel(folder: Path, name: str) -> Path:
    return next(folder.glob(f"{name.replace('-', '_')}-*.whl"))


def byte_compile(sources: Path) -> None:
    command = node_program("node"), HERE / "compile.mjs", downloads(), sources
    run("run Pyodide, which needs Node.js 20 or later", *command, folder=sources)


def pack(folder: Path, target: Path, keeps_source: bool = False) -> None:
    with ZipFile(target, "w") as packed:
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            name = path.relative_to(folder)
            if keeps_source and path.suffix == ".pyc":
                name = name.parent / "__pycache__" / f"{name.stem}.{_CACHE_TAG}.pyc"
            if keeps_source or path.suffix not in (".py", ".pyi"):
                packed.writestr(ZipInfo(name.as_posix()), path.read_bytes(), ZIP_DEFLATED)


def _is_used(name: str) -> bool:
    top, *folders = name.split("/")[:-1] or [""]
    return not top.endswith(".data") and not _UNUSED_FOLDERS & {*folders}


def _prepare(folder: Path, scratch: Path) -> None:
    given, sources = downloads(), scratch / "sources"
    wheels = {
        name: wheel(given, name) for name in (*pins.AT_START, *pins.ON_DEMAND, *KERNEL_WHEELS)
    }
    for name, path in {**wheels, "python_stdlib": given / STDLIB}.items():
        with ZipFile(path) as packed:
            packed.extractall(sources / name, [*filter(_is_used, packed.namelist())])
    (sources / "jedi").mkdir()
    byte_compile(sources)
    for package in sources.iterdir():
        pack(package, folder / f"{package.name}.zip")
    for name in PYODIDE_FILES:
        shutil.copyfile(given / name, folder / name)


def installed() -> Path:
    """The folder to serve, apart from lpviz and the lock. Its name changes with its contents."""
    recipe = (HERE / name for name in ("pins.py", "runtime.py", "compile.mjs"))
    return cached(cache_folder() / f"python-{digest(map(Path.read_bytes, recipe))}", _prepare)
