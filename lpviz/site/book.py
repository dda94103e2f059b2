"""Has Sphinx, with MyST-NB and the Furo theme, make the pages into a book."""

import io
import re
import warnings
from collections.abc import Mapping
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from lpviz.drawing.page import player_script
from lpviz.drawing.stylesheet import asset, palette, stylesheet
from lpviz.drawing.theme import COLOURS
from lpviz.site.links import Links, from_page
from lpviz.site.pages import literal
from lpviz.site.sources import Book, page_name

_THEME = Path(__file__).with_name("theme")
_FURO_COLOURS = {
    "color-background-primary": "paper",
    "color-foreground-primary": "ink",
    "color-foreground-secondary": "slate",
    "color-foreground-muted": "grey",
    "color-brand-primary": "purple",
    "color-brand-content": "blue",
    "color-brand-visited": "blue",
}
_VERBATIM = (nodes.FixedTextElement, nodes.literal, nodes.math)
_MATHJAX = {
    "tex": {"inlineMath": [["$", "$"], [r"\(", r"\)"]], "tags": "ams"},
    "options": {"enableMenu": False},  # whose choices would fetch more
    "chtml": {"matchFontHeight": False, "scale": 1.1},
}


def _settings(book: Book, static: Path) -> dict[str, Any]:
    def colours(dark: bool) -> dict[str, str]:
        return {name: COLOURS[ours][dark] for name, ours in _FURO_COLOURS.items()}

    return {
        "project": escape(book.title),
        "extensions": ["myst_nb"],
        "source_suffix": {".md": "myst-nb", ".ipynb": "myst-nb"},
        "exclude_patterns": [book.front] if book.front else [],
        "smartquotes": False,
        "suppress_warnings": ["myst.header", "myst.strikethrough", "misc.highlighting_failure"],
        # Markdown as Jupyter reads it.
        "myst_enable_extensions": ["amsmath", "dollarmath", "strikethrough", "tasklist"],
        "myst_disable_syntax": ["myst_line_comment", "myst_target"],
        "myst_dmath_double_inline": True,
        "myst_dmath_allow_labels": False,
        "myst_all_links_external": True,  # links.py follows them
        "myst_update_mathjax": False,
        "nb_execution_mode": "off",
        "nb_render_markdown_format": "myst",
        "highlight_language": "none",
        "mathjax_path": "mathjax/tex-chtml-full.js",
        "mathjax3_config": _MATHJAX,
        "html_theme": "furo",
        "html_title": escape(book.title),
        "html_theme_options": {
            "light_css_variables": colours(dark=False),
            "dark_css_variables": colours(dark=True),
            "top_of_page_buttons": [],
        },
        "pygments_style": "a11y-high-contrast-light",
        "pygments_dark_style": "github-dark",
        "templates_path": [str(_THEME / "templates")],
        "html_static_path": [str(_THEME / "static"), str(static)],
        "html_favicon": str(_THEME / "static" / "icon.svg"),
        "html_css_files": ["figures.css", "book.css"],
        "html_js_files": ["figures.js", "book.js"],
        "html_copy_source": False,
        "html_show_copyright": False,
        "html_use_index": False,
    }


def _write_figure_code(static: Path) -> None:
    dark = f"{{{palette(dark=True)}}}"
    (static / "figures.css").write_text(
        f"{stylesheet()}{asset('drawing/timeline.css')}"
        f'@media screen{{body[data-theme="dark"] .lpviz{dark}}}'
        "@media screen and (prefers-color-scheme:dark)"
        f'{{body:not([data-theme="light"]) .lpviz{dark}}}',
        "utf-8",
    )
    (static / "figures.js").write_text(player_script(), "utf-8")


def _front_page(book: Book) -> str:
    opening = f"```{{include}} {book.front}\n:relative-images:\n```"
    lines = [opening if book.front else f"# {literal(book.title)}"]
    for part, pages in book.parts.items():
        entries = (f"Install and run <{page}>" if page == "README.md" else page for page in pages)
        caption = " ".join(part.split()).replace("'", "''")
        lines += ["```{toctree}", ":hidden:", f":caption: '{caption}'", "", *entries, "```"]
    return "\n".join(lines) + "\n"


def _tidy(_: Sphinx, document: Any) -> None:
    """A page has one title, and a dollar sign that is not mathematics is kept from MathJax."""
    sections = [child for child in document.children if isinstance(child, nodes.section)]
    for section in sections[1:]:
        document.remove(section)
        sections[0].append(section)
    for text in list(document.findall(nodes.Text)):
        if "$" in text and not isinstance(text.parent, _VERBATIM):
            text.parent.replace(text, nodes.inline("", str(text), classes=["mathjax_ignore"]))


def _dress(
    links: Links,
    extras: Mapping[str, Mapping[str, Any]],
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    document: Any,
) -> str | None:
    context |= {"root": from_page(page, ""), **extras.get(page, {})}
    if document is None:  # the search page
        return None
    context["body"] = links.mended(context["body"], page)
    # Also in HTML, in outputs and in other pages' titles, where Sphinx does not look for it.
    titles = "".join(map(str, app.env.titles.values()))
    shown = re.sub(r"(?s)<(pre|code)\b.*?</\1>", "", context["body"]) + titles
    context["has_maths_elements"] = bool(re.search(r"\$|\\[(\[]|\\begin|<math>", shown))
    if page != "index":
        return None
    context["parts"] = {
        part: [
            {"name": name, "title": app.env.titles[name], **extras.get(name, {})}
            for name in map(page_name, pages)
        ]
        for part, pages in links.book.parts.items()
        if not links.book.home or pages[0].endswith(".ipynb")
    }
    context["heading"] = lambda title: app.builder.render_partial(title)["title"]  # type: ignore[attr-defined]
    return "front.html"


def write(
    book: Book, stage: Path, static: Path, site: Path, extras: Mapping[str, Mapping[str, Any]]
) -> None:
    """`stage` has the pages and `static` MathJax. `extras` are for the templates, by page name."""
    _write_figure_code(static)
    (stage / "index.md").write_text(_front_page(book), "utf-8")
    settings = (f"{name} = {value!r}\n" for name, value in _settings(book, static).items())
    (stage / "conf.py").write_text("".join(settings), "utf-8")
    complaints = io.StringIO()
    with patch_docutils(stage), docutils_namespace():
        app = Sphinx(stage, stage, site, stage / ".trees", "html", status=None, warning=complaints)
        app.connect("doctree-read", _tidy, priority=400)  # before the contents are collected
        links = Links(book, stage, site, app.env)
        app.connect("html-page-context", partial(_dress, links, extras), priority=400)
        app.build()
    for line in re.sub(r"\x1b\[[\d;]*m", "", complaints.getvalue()).splitlines():
        if line.strip():
            warnings.warn(line.replace(f"{stage}/", "").replace("WARNING: ", ""), stacklevel=1)
