"""A notebook that has run, or a Markdown file, made ready to be a page of the book."""

import re
from base64 import b64decode
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markdown_it import MarkdownIt
from mdit_py_plugins.front_matter import front_matter_plugin
from nbformat.v4 import new_markdown_cell

from lpviz.site import kernel
from lpviz.site.reels import Reel, card
from lpviz.site.running import language
from lpviz.site.sources import in_words

_WIDGET = "application/vnd.jupyter.widget-view+json"
_SCENE = re.compile(r"<svg .*?<svg .*?</svg>.*?</svg>", re.DOTALL)  # it holds a second svg
_MARKDOWN = MarkdownIt().use(front_matter_plugin)


def title_in(text: str) -> str:
    """The first heading, if it is of the top level."""
    tokens = _MARKDOWN.parse(text)
    k = next((k for k, token in enumerate(tokens) if token.type == "heading_open"), None)
    if k is None or tokens[k].tag != "h1":
        return ""
    return "".join(word.content for word in tokens[k + 1].children or ())


def literal(text: str) -> str:
    """As Markdown that says just this."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))


def titled(text: str, name: str) -> str:
    if title_in(text):
        return text
    tokens = _MARKDOWN.parse(text)
    start = tokens[0].map[1] if tokens and tokens[0].type == "front_matter" and tokens[0].map else 0
    lines = text.split("\n")
    return "\n".join([*lines[:start], f"# {literal(in_words(name))}\n", *lines[start:]])


def prepare(notebook: Any, path: Path, site: Path, live: str) -> str:
    """`live` is where it opens live, from its own folder. Returns its first picture, if any."""
    texts = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    if not title_in("\n\n".join(cell.source for cell in texts)):
        notebook.cells.insert(0, new_markdown_cell(titled("", path.stem)))
    for cell in texts:
        _detach(cell, path.parent)
    # With widget state, the page would fetch its widgets from a CDN.
    notebook.metadata = {"language_info": {"name": language(notebook)}}
    cover = ""
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if html := _html(output.get("data", {}), site, live):
                output.data = {"text/html": html}
                picture = _SCENE.search(html)
                cover = cover or (picture[0] if picture else "")
    return cover


def _html(data: dict[str, Any], site: Path, live: str) -> str:
    """For the outputs that need a kernel."""

    def onward(words: str) -> str:
        return f'<p class="book-onward"><a data-live href="{escape(live)}">{words}</a></p>'

    if kernel.LIVE_FIGURE in data:
        return card(Reel(**data[kernel.LIVE_FIGURE]), site, onward("Open live for every control"))
    if kernel.STILL in data:
        return card(Reel(**data[kernel.STILL]), site)
    if kernel.UNANSWERED in data:
        return onward("Open live to have your answer checked")
    return onward("Open live to use these controls") if _WIDGET in data else ""


def _detach(cell: Any, folder: Path) -> None:
    """Pictures pasted into a cell become files, which is how Sphinx takes them."""
    for name, forms in cell.pop("attachments", {}).items():
        for kind, data in list(forms.items())[:1]:
            content = data.encode() if data.lstrip().startswith("<") else b64decode(data)
            ending = re.sub(r"\W.*", "", kind.partition("/")[2])
            file = folder / f"{sha256(content).hexdigest()[:16]}.{ending}"
            file.write_bytes(content)
            for spelling in (name, quote(name)):
                cell.source = cell.source.replace(f"attachment:{spelling}", file.name)
