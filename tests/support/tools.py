"""Programs that some tests need."""

import os

import pytest


def require(found, name):
    """Skip without it, or fail where every test must run."""
    if not found:
        (pytest.fail if os.environ.get("LPVIZ_REQUIRE_TOOLS") else pytest.skip)(
            f"{name} is not installed"
        )
    return found
