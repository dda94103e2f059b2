"""What goes into a book, and in what order: the course, or a teacher's own folder."""

import os
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import metadata
from pathlib import Path, PurePosixPath

from lpviz.model.errors import LpvizError
from lpviz.site.destination import RECORD

NOTEBOOKS = "notebooks"  # the folder that they get in the site, clear of the site's own names
PAGES = (".ipynb", ".md")
_FRONT_PAGES = ("index.md", "README.md")
_UNWANTED = ("__pycache__", "node_modules")


@dataclass(frozen=True)
class Book:
    """Pages are paths from the site's root. `front` is one to show on the front page.

    The course has a `home`, where the files that its pages link to are found.
    """

    title: str
    parts: dict[str, list[str]]
    front: str = ""
    home: Path | None = None

    @property
    def pages(self) -> list[str]:
        return [page for pages in self.parts.values() for page in pages]


def course(stage: Path) -> Book:
    """Copies the lectures and docs to `stage`. The README's tables give their order.

    Of the notebooks that the tables lack, lectures go last and the others with the first part.
    """
    package = Path(__file__).resolve().parents[1]
    if (package / NOTEBOOKS).is_dir():  # a wheel, which keeps its README among its metadata
        home, readme = package, str(metadata("lpviz").json["description"])
    else:
        home, readme = package.parent, (package.parent / "README.md").read_text("utf-8")
    for name in (NOTEBOOKS, "docs"):
        _copy(home / name, stage / name)
    (stage / "README.md").write_text(readme, "utf-8")

    rows = (
        (name, re.findall(r"\]\((notebooks/[^)]+\.ipynb)\)", links))
        for name, links in re.findall(r"^\| *([^|\[]+?) *\|(.*)", readme, re.MULTILINE)
    )
    parts = {name: lectures for name, lectures in rows if lectures}
    first, *_, last = parts.values()
    for page in _rest(stage, "notebooks/*.ipynb", Book("", parts).pages):
        (last if PurePosixPath(page).name[0].isdigit() else first).append(page)
    manual = list(
        dict.fromkeys(re.findall(r"^\| *\[.*?\]\((docs/\w+\.md)\)", readme, re.MULTILINE))
    )
    parts |= {"Manual": ["README.md", *manual], "By subject": _rest(stage, "docs/*.md", manual)}
    return Book("lpviz", parts, home=home)


def _rest(stage: Path, pattern: str, listed: list[str]) -> list[str]:
    found = (path.relative_to(stage).as_posix() for path in sorted(stage.glob(pattern)))
    return [page for page in found if page not in listed]


def own_folder(folder: Path, stage: Path) -> Book:
    """Copies the folder to `stage`. Each subfolder is a part, and names give the order."""
    if not folder.is_dir():
        raise LpvizError(f"{folder} is not a folder; name the folder that holds the notebooks")
    if not any(file.suffix == ".ipynb" for file in _files(folder)):
        raise LpvizError(f"there is no notebook in {folder}")
    files = _copy(folder, stage / NOTEBOOKS)
    front = next((f"{NOTEBOOKS}/{name}" for name in _FRONT_PAGES if Path(name) in files), "")
    parts: dict[str, list[str]] = {}
    for file in sorted(files, key=_order):
        page = f"{NOTEBOOKS}/{file.as_posix()}"
        is_twin = file.suffix == ".md" and file.with_suffix(".ipynb") in files  # as by Jupytext
        if file.suffix in PAGES and not is_twin and page != front:
            name = in_words(file.parts[0]) if file.parent.name else "Contents"
            parts.setdefault(name, []).append(page)
    return Book(in_words(folder.resolve().name), parts, front)


def in_words(name: str) -> str:
    """A title for what has only a name."""
    words = name.replace("_", " ").strip() or name
    return words[:1].upper() + words[1:]


def page_name(page: str) -> str:
    """Sphinx's name for a page, and its address but for the .html."""
    return str(PurePosixPath(page).with_suffix(""))


def _order(file: Path) -> tuple[bool, list[str | int]]:
    """Subfolders come last, and week 2 before week 10."""
    pieces = re.split(r"([0-9]+)", file.with_suffix("").as_posix().casefold())
    return bool(file.parent.name), [int(p) if k % 2 else p for k, p in enumerate(pieces)]


def _files(folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
    """All but what is hidden, environments, and sites built earlier."""
    above = (*above, folder.resolve())
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in _UNWANTED:
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not any(seen.is_relative_to(path.resolve()) for seen in above):
            signs = (RECORD, "pyvenv.cfg", "conda-meta")
            if not any(os.path.exists(path / sign) for sign in signs):
                yield from _files(path, above)


def _copy(folder: Path, target: Path) -> list[Path]:
    files = [file.relative_to(folder) for file in _files(folder)]
    for file in files:
        (target / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / file, target / file)
    return files
