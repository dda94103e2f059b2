"""A student's copy of the lectures: making it, and bringing it up to date with nothing lost."""

import hashlib
import json
import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from lpviz.model.errors import LpvizError

# The fingerprints of the first release's lectures, which carry no stamp.
_UNSTAMPED = """
b032ea6c 66331b79 a7e5092b 81d15699 4b4bbbad 6b9b5748 30d6d426 17df2ed7
fe90d2fd d6a413ce 28b5ecbd 9c5dd942 833a5ce6 f2ca66bf 9ff76b33 bc4c33a6
305b34af ec429201 7b1145e2 e27eb7dc f99097cb 0d573aee f3ea69ac
"""


def lectures() -> list[Path]:
    """A wheel has them inside the package, a checkout beside it."""
    package = Path(__file__).resolve().parents[1]
    folder = (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )
    return sorted(folder.glob("*.ipynb"))


def fingerprint(notebook: dict[str, Any]) -> str:
    """Of all that was typed or pasted. Running a lecture and saving it does not change this."""
    cells = [
        (cell["cell_type"], "".join(cell["source"]), cell.get("attachments") or None)
        for cell in notebook["cells"]
    ]
    return hashlib.sha256(json.dumps(cells, sort_keys=True).encode()).hexdigest()[:8]


def stamp(notebook: dict[str, Any]) -> dict[str, Any]:
    """The edition that a lecture was published as, and its fingerprint then."""
    return {"edition": 0, "fingerprint": ""} | dict(notebook["metadata"].get("lpviz", {}))


def _standing(copy: Path, lecture: Path) -> tuple[bool, bool]:
    """Whether a copy is of an older edition, and whether it holds work of its owner's."""
    installed = json.loads(lecture.read_bytes())
    try:
        notebook = json.loads(copy.read_bytes())
        began, now = stamp(notebook), fingerprint(notebook)
        is_newer = began["edition"] > stamp(installed)["edition"]
    except (ValueError, LookupError, TypeError, AttributeError):  # not a notebook any more
        return True, True
    is_current = began["fingerprint"] and fingerprint(installed) in (began["fingerprint"], now)
    is_untouched = now in (began["fingerprint"], fingerprint(installed), *_UNSTAMPED.split())
    return not (is_current or is_newer), not is_untouched


def older(folder: Path) -> Iterator[tuple[Path, Path, bool]]:
    """Each copy of an older edition, its lecture, and whether its owner has changed it."""
    for lecture in lectures():
        if (copy := folder / lecture.name).is_file() and not copy.is_symlink():
            is_older, is_changed = _standing(copy, lecture)
            if is_older:
                yield copy, lecture, is_changed


def create(target: Path, content: bytes) -> None:
    with target.open("xb") as file:
        try:
            file.write(content)
            file.flush()
        except OSError:
            target.unlink()  # Half a lecture would be kept for ever as the user's own.
            raise


def copy_lectures(folder: Path) -> int:
    """Returns how many were new."""
    if folder.exists() and not folder.is_dir():
        raise LpvizError(f"{folder} is a file; name a folder for the lectures")
    folder.mkdir(parents=True, exist_ok=True)
    missing = [lecture for lecture in lectures() if not os.path.lexists(folder / lecture.name)]
    for lecture in missing:
        create(folder / lecture.name, lecture.read_bytes())
    return len(missing)


def update(folder: Path) -> Iterator[tuple[Path, Path | None]]:
    """Replace the older copies. Yields each, with the file that now holds its owner's work."""
    for copy, lecture, is_changed in older(folder):
        names = (copy.with_stem(f"{copy.stem}_yours{k if k > 1 else ''}") for k in count(1))
        kept = copy.rename(next(name for name in names if not os.path.lexists(name)))
        create(copy, lecture.read_bytes())
        if not is_changed:
            kept.unlink()
        yield copy, kept if is_changed else None
