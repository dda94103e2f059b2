"""A folder on a plain web server on loopback, under a path, as GitHub Pages would have it."""

from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

PREFIX = "/some/course/"


@dataclass(frozen=True)
class Site:
    """`url` ends in a slash."""

    folder: Path
    url: str


class _Handler(SimpleHTTPRequestHandler):
    def send_head(self):
        return super().send_head() if self.path.startswith(PREFIX) else self.send_error(404)

    def translate_path(self, path):
        return super().translate_path("/" + path.removeprefix(PREFIX))

    def log_message(self, *_):
        pass


@contextmanager
def hosted(folder):
    handler = partial(_Handler, directory=str(folder))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield Site(Path(folder), f"http://127.0.0.1:{server.server_port}{PREFIX}")
        finally:
            server.shutdown()
