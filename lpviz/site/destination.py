"""The folder that a site goes to. Only files that an earlier build made are ever replaced."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from lpviz.model.errors import LpvizError

RECORD = ".lpviz-site"  # lists the files of a build


def _files(folder: Path) -> set[str]:
    return {
        Path(parent, name).relative_to(folder).as_posix()
        for parent, _, names in os.walk(folder)
        for name in names
    }


def made_before(out: Path) -> set[str]:
    """The files of the last build there. Refuses a folder that is somebody else's."""
    if os.path.lexists(out) and not out.is_dir():
        raise LpvizError(f"{out} is a file; name a folder for the site with --out")
    if not out.exists() or not any(out.iterdir()):
        return set()
    try:
        return _files(out).intersection(json.loads((out / RECORD).read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):
        raise LpvizError(
            f"{out} holds files that `lpviz site` did not make; "
            "name a new or empty folder with --out"
        ) from None


def publish(built: Path, out: Path) -> None:
    """Moves the files of `built` to `out`, in place of the last build's."""
    old, new = made_before(out), _files(built)
    for name in sorted(new - old):
        if os.path.lexists(out / name):
            raise LpvizError(f"{out / name} is in the way, and `lpviz site` did not make it")
    out.mkdir(parents=True, exist_ok=True)
    (out / RECORD).write_text(json.dumps(sorted(old | new)))  # in case we are stopped half-way
    for name in old:
        (out / name).unlink()
        with suppress(OSError):  # unless that has left its folder empty
            os.removedirs((out / name).parent)
    for name in new:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.move(built / name, out / name)
    (out / RECORD).write_text(json.dumps(sorted(new)))
