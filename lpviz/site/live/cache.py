"""What a build keeps for the next one, in the user's cache folder."""

import hashlib
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory


def digest(contents: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:12]


def cached(target: Path, make: Callable[[Path, Path], None]) -> Path:
    """`make(folder, scratch)` fills it if need be. A build that is cut short leaves nothing."""
    if not target.is_dir():
        target.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=target.parent) as scratch:
            (made := Path(scratch, "made")).mkdir()
            make(made, Path(scratch))
            try:
                made.rename(target)
            except OSError:
                if not target.is_dir():  # else another build was quicker
                    raise
    return target


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("LPVIZ_CACHE") or user_cache_path("lpviz")).resolve()
