"""The whole site, step by step. All work is done on copies, in a temporary folder."""

import json
import shutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import lpviz
from lpviz.figures.registry import open_view
from lpviz.model.errors import LpvizError
from lpviz.site import destination, live, mathjax, reels, running, sources
from lpviz.site.live import lite
from lpviz.site.sources import NOTEBOOKS, Book

_SHOWPIECE = (
    "max 3x1 + 2x2; wood: 2x1 + x2 <= 10; labour: x1 + x2 <= 6; paint: -x1 + 2x2 <= 6; x >= 0"
)


def build(folder: Path | None, out: Path) -> Iterator[str]:
    """Of a folder of notebooks, or else of the course. Yields a line for each thing done."""
    if folder and folder.resolve().is_relative_to(out.resolve()):
        raise LpvizError(f"the site cannot go to {out}, which holds the notebooks; use --out")
    destination.made_before(out)
    with TemporaryDirectory(prefix="lpviz-") as scratch:
        given, stage, static, site = (
            Path(scratch).resolve() / name for name in ("given", "stage", "static", "site")
        )
        book = sources.own_folder(folder, given) if folder else sources.course(given)
        names = {
            page: str(folder / _inside(page)) if folder else page
            for page in book.pages
            if page.endswith(".ipynb")
        }
        notebooks = {page: running.read(given / page, name) for page, name in names.items()}
        lite.files_of(given / NOTEBOOKS, site)  # refuses some names, and had better do so now
        if not all(map(find_spec, ("furo", "jupyterlite_core", "myst_nb"))):
            raise LpvizError('a site needs more packages: pip install ".[site]" in lpviz\'s folder')
        from lpviz.site import book as generator

        mathjax.install(static / "mathjax")
        shutil.copytree(given, stage)  # cells may write files, which the live site should not get
        jobs = [
            running.Job(notebook, (stage / page).parent, names[page])
            for page, notebook in notebooks.items()
            if running.language(notebook) == "python"
        ]
        for k, name in enumerate(running.run_all(jobs), 1):
            yield f"ran {name} ({k} of {len(jobs)})"
        site.mkdir()
        with ThreadPoolExecutor() as meanwhile:
            live_half = meanwhile.submit(live.build, given / NOTEBOOKS, site)
            book, extras = _lay_out(book, notebooks, stage, site)
            generator.write(book, stage, static, site, extras)
            yield "made the book"
        live_half.result()
        yield "made the live notebooks and the playground"
        (site / ".nojekyll").touch()  # or GitHub Pages would leave out _static
        destination.publish(site, out)


def _inside(page: str) -> str:
    return page.removeprefix(f"{NOTEBOOKS}/")


def _lay_out(
    book: Book, notebooks: dict[str, Any], stage: Path, site: Path
) -> tuple[Book, dict[str, dict[str, Any]]]:
    """Leaves in `stage` just the book's pages. Returns also what the templates need of each."""
    from lpviz.site import pages
    from lpviz.site.links import from_page

    extras: dict[str, dict[str, Any]] = {}
    for path in [path for path in stage.rglob("*") if path.suffix in sources.PAGES]:
        page = path.relative_to(stage).as_posix()
        if page in notebooks:
            notebook, address = notebooks[page], live.link(_inside(page))
            is_live = running.language(notebook) == "python"
            cover = pages.prepare(notebook, path, site, from_page(page, address))
            extras[sources.page_name(page)] = {"live": address * is_live, "cover": cover}
            path.write_text(json.dumps(notebook), "utf-8")
        elif page in (*book.pages, book.front):
            name = book.title if page == book.front else path.stem
            path.write_text(
                text := pages.titled(path.read_text("utf-8-sig", "replace"), name), "utf-8"
            )
            if page == book.front:
                book = replace(book, title=pages.title_in(text))
        elif path.is_file():
            path.unlink()
    if book.home:
        run = open_view(lpviz.simplex(lpviz.parse(_SHOWPIECE)), {})
        extras["index"] = {"showpiece": reels.card(reels.reel_of(run), site)}
    return book, extras
