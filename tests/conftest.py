import signal

import pytest
from django.core.cache import cache

pytest_plugins = ["tests.browser.installation", "tests.cast", "tests.ward"]


def pytest_configure():
    # A shell's background jobs ignore Ctrl-C and pass that on, but some tests press it.
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()


@pytest.fixture(autouse=True)
def _leave_runs_unwatched(monkeypatch):
    """The watcher has a connection of its own, which cannot see into a test's transaction."""
    monkeypatch.setattr("rostering.runs.watcher.INTERVAL", 3600)
