"""Reading a built book: its files with a parser, and its pages in Chromium."""

from contextlib import contextmanager
from functools import cache
from html.parser import HTMLParser
from urllib.parse import parse_qs, quote, unquote, urljoin, urlsplit

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1366, "height": 768}


class _Markup(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.needs = set(), [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, pairs):
        found = dict(pairs)
        self.ids.update(found[key] for key in ("id", "name") if key in found)
        addresses = [found[key] for key in ("href", "src") if key in found]
        (self.links if tag == "a" else self.needs).extend(addresses)


markup = cache(_Markup)


def pages_of(site):
    """Those of the book, from the site's root."""
    found = (path.relative_to(site.folder) for path in sorted(site.folder.rglob("*.html")))
    return [path.as_posix() for path in found if path.parts[0] not in ("live", "playground")]


def broken_links(site):
    """Also whatever a page would fetch from outside the site."""
    for name in pages_of(site):
        page = markup(site.folder / name)
        inner = (link for link in page.links if not link.startswith(("http://", "https://")))
        for link in (*inner, *page.needs):
            url = urljoin(site.url + quote(name), link)
            parts = urlsplit(url.removeprefix(site.url))
            file = site.folder / unquote(parts.path)
            opened = parse_qs(parts.query).get("path", [])
            if link.startswith("data:"):
                continue
            if not (
                url.startswith(site.url)
                and file.is_file()
                and (not parts.fragment or unquote(parts.fragment) in markup(file).ids)
                and all((site.folder / "live/files" / path).is_file() for path in opened)
            ):
                yield name, link


@contextmanager
def reader(chromium, site, viewport=DESKTOP, **options):
    """A tab. On leaving it, no script has failed, and all that it asked for was in the site."""
    context = chromium.new_context(viewport=viewport, **options)
    context.set_default_timeout(60_000)
    page, faults = context.new_page(), []
    page.asked = []
    page.on("request", lambda request: page.asked.append(request.url))
    page.on("response", lambda reply: reply.status < 400 or faults.append(reply.url))
    page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
    try:
        yield page
    finally:
        context.close()
    assert page.asked
    assert not [url for url in page.asked if not url.startswith((site.url, "data:"))]
    assert not faults


def unfold(page, site, name):
    """Opens a page, typeset and with nothing folded."""
    page.goto(site.url + quote(name))
    _settle(page)


def each_unfolded(tabs, site):
    """Every page of the book with its tab. The other tabs load theirs meanwhile."""
    names = pages_of(site)
    for first in range(0, len(names), len(tabs)):
        batch = list(zip(names[first:], tabs, strict=False))
        for name, tab in batch:
            tab.goto(site.url + quote(name), wait_until="commit")
        for name, tab in batch:
            tab.wait_for_load_state()
            _settle(tab)
            yield name, tab


def _settle(page):
    page.evaluate(
        """async () => {
            await window.MathJax?.startup?.promise;
            for (const fold of document.querySelectorAll("details")) fold.open = true;
            await document.fonts.ready;
            for (const _ of "abc") await new Promise(requestAnimationFrame);
        }"""
    )


def raw_markup(page):
    """TeX and Markdown that the reader would see, and formulas that MathJax cannot read."""
    return page.evaluate(
        r"""() => {
            const body = document.body.cloneNode(true);
            const bad = [...body.querySelectorAll("merror, mtext[mathcolor=red]")];
            const found = bad.map(part => part.textContent);
            const verbatim = "pre, code, script, style, mjx-container, span.mathjax_ignore";
            body.querySelectorAll(verbatim).forEach(part => part.remove());
            const raw = /.{0,30}(\\[a-zA-Z(\[]|\$|```|\*\*|\]\().{0,30}/g;
            return [...found, ...body.textContent.match(raw) ?? []];
        }"""
    )


def overhang(page):
    """What reaches past the right edge, unless it is in a box of its own that scrolls."""
    return page.evaluate(
        """() => {
            const {clientWidth, scrollWidth} = document.documentElement;
            const scrolls = part => part.tagName !== "ARTICLE"
                && (getComputedStyle(part).overflowX === "auto" || scrolls(part.parentNode));
            const kinds = "article :is(p, pre, code, table, img, mjx-math, .lpviz-scene)";
            const wide = [...document.querySelectorAll(kinds)].filter(
                part => part.getBoundingClientRect().right > clientWidth && !scrolls(part));
            return [
                ...scrollWidth > clientWidth ? ["the page"] : [],
                ...wide.map(part => part.parentNode.textContent.slice(0, 60)),
            ];
        }"""
    )
