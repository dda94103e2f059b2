import pytest
from hypothesis import HealthCheck, settings

from tests.support import browser
from tests.support.tools import require

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    require(browser.find_chromium(), "Chromium")
    with browser.lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


def pytest_collection_modifyitems(items):
    """The browser's tests keep their workers busy for longest, so they start first."""
    items.sort(key=lambda item: item.path.name not in ("test_browser.py", "test_notebook.py"))
