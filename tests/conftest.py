import pytest
from django.core.cache import cache

pytest_plugins = ["tests.browser.installation", "tests.cast", "tests.ward"]


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()


@pytest.fixture(autouse=True)
def _leave_runs_unwatched(monkeypatch):
    """The watcher has a connection of its own, which cannot see into a test's transaction."""
    monkeypatch.setattr("rostering.runs.watcher.INTERVAL", 3600)
