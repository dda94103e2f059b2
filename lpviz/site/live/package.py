"""lpviz itself as the browser gets it, and the lock from which Pyodide loads every package."""

import hashlib
import json
import shutil
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path

import lpviz
from lpviz.drawing.stylesheet import FONTS, font_files
from lpviz.site.live import pins
from lpviz.site.live.cache import cache_folder, cached, digest
from lpviz.site.live.runtime import (
    HERE,
    KERNEL_WHEELS,
    LOCK,
    byte_compile,
    downloads,
    installed,
    pack,
    wheel,
)


def _own_files() -> dict[str, bytes]:
    """This very copy of lpviz, be it a clone or installed, and the fonts that it borrows."""
    package, files = Path(lpviz.__file__).parent, {}
    for path in sorted(filter(Path.is_file, package.rglob("*"))):
        name = path.relative_to(package)
        is_wanted = (
            name.parts[0] not in ("classroom", "cli", "docs", "notebooks", "site")
            or path.parent == HERE / "inside"
        )
        if is_wanted and "__pycache__" not in name.parts:
            files[f"lpviz/{name.as_posix()}"] = path.read_bytes()
    files |= {f"lpviz/{FONTS}/{path.name}": path.read_bytes() for path in font_files().values()}
    for file in distribution("matplotlib").files or ():
        if file.name == "LICENSE" and file.parts[0].endswith(".dist-info"):
            files[f"lpviz/{FONTS}/LICENSE"] = file.read_binary()
    metadata = f"Metadata-Version: 2.1\nName: lpviz\nVersion: {lpviz.__version__}\n"
    on_demand = [name.replace("-", "_") for name in pins.ON_DEMAND]
    return files | {
        f"lpviz-{lpviz.__version__}.dist-info/METADATA": metadata.encode(),
        "lpviz/site/live/inside/on_demand.txt": " ".join(on_demand).encode(),
    }


def _own_package() -> Path:
    """It keeps its source, which `lv.source` and tracebacks show."""
    files = _own_files()

    def make(folder: Path, scratch: Path) -> None:
        for name, content in files.items():
            (path := scratch / "sources/lpviz" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        byte_compile(scratch / "sources")
        pack(scratch / "sources/lpviz", folder / "lpviz.zip", keeps_source=True)

    key = digest([installed().name.encode(), *map(str.encode, files), *files.values()])
    return cached(cache_folder() / f"lpviz-{key}", make) / "lpviz.zip"


def lock_entry(name: str, version: str, file: Path) -> dict[str, object]:
    checksum = hashlib.sha256(file.read_bytes()).hexdigest()
    return {
        **{"name": name, "version": version, "file_name": file.name, "sha256": checksum},
        **{"install_dir": "site", "package_type": "package", "imports": [], "depends": []},
    }


def write_lock(folder: Path, packages: Mapping[str, object]) -> None:
    """npm's own lock names wheels that npm does not ship."""
    info = json.loads((downloads() / LOCK).read_bytes())["info"]
    (folder / LOCK).write_text(json.dumps({"info": info, "packages": packages}))


def copy_python(live: Path) -> None:
    """Pyodide with all its packages. Only the lock keeps its name when its contents change."""
    folder, own = shutil.copytree(installed(), live / installed().name), _own_package()
    versions = {name: wheel(downloads(), name).name.split("-")[1] for name in KERNEL_WHEELS}
    versions |= pins.AT_START | pins.ON_DEMAND | {"jedi": "0"}
    packages = {name: lock_entry(name, v, folder / f"{name}.zip") for name, v in versions.items()}
    own = shutil.copyfile(own, folder / f"{own.parent.name}.zip")
    write_lock(folder, packages | {"lpviz": lock_entry("lpviz", lpviz.__version__, own)})
