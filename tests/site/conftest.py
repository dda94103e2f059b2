import os
from pathlib import Path

import pytest

from lpviz.cli import main
from tests.support.hosting import hosted


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The whole course, built once, or as it was built before in the folder LPVIZ_SITE."""
    if not (folder := os.environ.get("LPVIZ_SITE")):
        folder = tmp_path_factory.mktemp("site")
        assert main(["site", "--out", str(folder)]) == 0
    with hosted(Path(folder).resolve()) as served:
        yield served
