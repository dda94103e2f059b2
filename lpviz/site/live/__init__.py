"""The half of a site that runs Python in the reader's browser: live notebooks and a playground."""

from pathlib import Path
from urllib.parse import quote

from lpviz.site.live import lite, playground


def build(notebooks: Path, out: Path) -> None:
    """Write `out`/live, with all the files of `notebooks`, and `out`/playground."""
    notebooks, out = notebooks.resolve(), out.resolve()
    lite.require_builder()
    files = lite.files_of(notebooks, out)
    lite.build(notebooks, files, out / "live")
    playground.build(out / "playground")


def link(relative_path: str) -> str:
    """The URL, from the site's root, that opens a notebook and runs it.

    >>> link("week 1/diet.ipynb")
    'live/notebooks/index.html?path=week%201/diet.ipynb'
    """
    return f"live/notebooks/index.html?path={quote(relative_path)}"
