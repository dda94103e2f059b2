"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
from collections.abc import Collection
from pathlib import Path
from typing import Any

from lpviz.formats.decoding import as_path
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined


def checked_target(path: Any, endings: Collection[str]) -> Path:
    """Refuses before any work is done."""
    file = as_path(path)
    real = Path(os.path.realpath(file))
    if ".ipynb" in (file.suffix.lower(), real.suffix.lower()):
        raise LpvizError(f"{file} is a notebook, and lpviz never writes over one")
    if not file.name.lower().endswith(tuple(endings)):
        known = joined((ending for ending in endings if not ending.endswith(".gz")), "or")
        raise LpvizError(f"{file}: the name must end in {known}, which chooses the format")
    if not os.path.isdir(real.parent):
        raise LpvizError(f"{file}: there is no folder {file.parent}; make it first")
    if os.path.exists(real) and not (os.path.isfile(real) and os.access(real, os.W_OK)):
        raise LpvizError(f"{file} is {'read-only' if os.path.isfile(real) else 'not a file'}")
    return file


def put(path: Path, content: bytes) -> None:
    real = Path(os.path.realpath(path))
    scratch = real.with_name(f".lpviz-{secrets.token_hex(8)}")
    try:
        try:
            scratch.write_bytes(content)
            if real.exists():
                shutil.copymode(real, scratch)
            os.replace(scratch, real)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise LpvizError(f"{path} cannot be written: {str(error.strerror).lower()}") from None
