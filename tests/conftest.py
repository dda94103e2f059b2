from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The browser's tests keep one worker busy for longest, so they start first."""
    items.sort(key=lambda item: item.path.name != "test_browser.py")
