import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from lpviz.cli import main
from tests.support.browser import QUIET, find_chromium
from tests.support.hosting import hosted
from tests.support.tools import require


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The whole course, built once, or as it was built before in the folder LPVIZ_SITE."""
    if not (folder := os.environ.get("LPVIZ_SITE")):
        folder = tmp_path_factory.mktemp("site")
        assert main(["site", "--out", str(folder)]) == 0
    with hosted(Path(folder).resolve()) as served:
        yield served


@pytest.fixture(scope="module")
def chromium():
    path = require(find_chromium(), "Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)
