"""Links as Jupyter and GitHub read them, in Markdown or in HTML, turned into the book's."""

import posixpath
import re
import shutil
import warnings
from dataclasses import dataclass
from html import escape, unescape
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from docutils import nodes

from lpviz.site.sources import PAGES, Book, page_name

_ADDRESS = re.compile(
    r"""(?P<tag><(?:a|img|iframe|video|audio|source|embed)\b[^<>]*?)"""
    r"""\s(?P<name>href|src)=(?P<quote>["'])(?P<url>.*?)(?P=quote)"""
)
_ELSEWHERE = re.compile(r"[a-zA-Z][\w+.-]*:|/")


def from_page(page: str, address: str) -> str:
    """An address from the site's root, as a page reaches it."""
    return "../" * page.count("/") + address


def _letters(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


@dataclass(frozen=True)
class Links:
    """A file that a page links to is copied from `stage` to `site`."""

    book: Book
    stage: Path
    site: Path
    environment: Any

    def mended(self, html: str, page: str) -> str:
        def mend(found: re.Match[str]) -> str:
            url, tag = unescape(found["url"]), found["tag"]
            is_sphinxs = url.startswith(from_page(page, "_images/")) or "headerlink" in tag
            if is_sphinxs or " data-live" in tag or _ELSEWHERE.match(url):
                return found[0]
            if (address := self._address(url, page)) is None:
                warnings.warn(f"{page} links to {unquote(url)}, which is not there", stacklevel=1)
                return tag
            return f'{tag} {found["name"]}="{escape(address)}"'

        return _ADDRESS.sub(mend, html)

    def _address(self, url: str, page: str) -> str | None:
        path, _, fragment = url.partition("#")
        if not path:
            return self._anchor(page, fragment) or "#"
        folder = posixpath.dirname(self.book.front if page == "index" else page)
        file = posixpath.normpath(posixpath.join(folder, unquote(path.partition("?")[0])))
        name = page_name(file) if file.endswith((*PAGES, ".html")) else ""
        name = "index" if file == self.book.front else name
        if name in self.environment.tocs:
            return from_page(page, quote(name) + ".html") + self._anchor(name, fragment)
        if not self._bring(file):
            return None
        return from_page(page, quote(file)) + f"#{fragment}" * bool(fragment)

    def _anchor(self, page: str, fragment: str) -> str:
        """Jupyter, GitHub and Sphinx each spell a heading's anchor in their own way."""
        entries = list(self.environment.tocs[page].findall(nodes.reference))
        if not fragment or any(entry["anchorname"] == f"#{fragment}" for entry in entries):
            return f"#{fragment}" * bool(fragment)
        wanted = _letters(unquote(fragment))
        found = (entry["anchorname"] for entry in entries if _letters(entry.astext()) == wanted)
        return str(next(found, f"#{fragment}"))

    def _bring(self, file: str) -> bool:
        for folder in filter(None, (self.stage, self.book.home)):
            if not file.startswith("../") and (folder / file).is_file():
                (self.site / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(folder / file, self.site / file)
                return True
        return False
