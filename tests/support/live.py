"""A site's live pages in Chromium. The tests and the benchmarks share this."""

from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright

from lpviz.site import live
from tests.support import browser

# A request to another host is seen by the tests, and goes nowhere.
_OFFLINE = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
PANEL = "window.jupyterapp.shell.currentWidget"
# Each cell has the id of its place, so the next notebook's cells free this one's figures.
_RUN = f"""async sources => {{
    const results = [], kernel = {PANEL}.sessionContext.session.kernel;
    for (const [k, code] of sources.entries()) {{
        const request = kernel.requestExecute({{code}}, true, {{cellId: `cell ${{k}}`}});
        const outputs = [];
        request.onIOPub = ({{header: {{msg_type}}, content}}) => {{
            const isOutput = /^(stream|display_data|execute_result|error)$/.test(msg_type);
            if (isOutput) outputs.push({{output_type: msg_type, ...content}});
        }};
        await request.done;
        results.push(outputs);
    }}
    return results;
}}"""


class Reader:
    """One page of a browser that has never been to the site, and all that the browser asks for."""

    def __init__(self, chromium, **options):
        options = {"viewport": {"width": 1366, "height": 768}, **options}
        self.context, self.asked, self.errors = chromium.new_context(**options), [], []
        self.context.set_default_timeout(240_000)
        self.context.on("request", lambda request: self.asked.append(request.url))
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(error))

    def open(self, url, notebook, until="[data-has-run]"):
        self.page.goto(url + live.link(notebook))
        self.page.wait_for_selector(until, state="attached")

    def run(self, *sources):
        """The outputs of each, from the open notebook's kernel."""
        return self.page.evaluate(_RUN, list(sources))

    def cells(self):
        return self.page.evaluate(f"() => {PANEL}.context.model.toJSON().cells")

    def hosts(self):
        return {urlsplit(url.removeprefix("blob:")).netloc for url in self.asked} - {""}

    def has_fetched(self, package):
        return any(url.endswith(f"/{package}.zip") for url in self.asked)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        arguments = [*browser.QUIET, _OFFLINE]
        launched = playwright.chromium.launch(
            executable_path=browser.find_chromium(), args=arguments
        )
        try:
            yield launched
        finally:
            launched.close()


def words(outputs):
    """What a cell printed, and the plain text of each output but a passing line of progress."""
    printed = "".join("".join(each["text"]) for each in outputs if each.get("name") == "stdout")
    lasting = (each for each in outputs if not (each.get("transient") or {}).get("display_id"))
    shown = ("".join(each.get("data", {}).get("text/plain", "")) for each in lasting)
    return [text for text in (printed, *shown) if text]


def errors(outputs):
    return ["\n".join(each["traceback"]) for each in outputs if each["output_type"] == "error"]
