import gc
import signal

import pytest
from django.core.cache import cache

pytest_plugins = ["tests.browser.installation", "tests.cast", "tests.ward"]

# A worker takes a file at a time. With the long ones first, the workers end together.
LONG = ("tests/browser/", "tests/rostering/operations/test_serve")
STANDALONE = ("tests/solver/", "tests/benchmarks/", "tests/rostering/cli/")
# The other browser tests show what Chromium makes of pages that both databases serve in tests too.
BROWSERS_ON_BOTH = ("test_trading.py",)
SERVICES = {"db", "transactional_db", "installation", "_template"}


def pytest_configure():
    # A shell's background jobs ignore Ctrl-C and pass that on, but some tests press it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.set_threshold(50_000)  # at the usual 700, collecting takes a tenth of a page test's time


def pytest_itemcollected(item):
    uses_services = SERVICES & set(item.fixturenames) or item.get_closest_marker("django_db")
    if item.nodeid.startswith("tests/browser/"):
        is_standalone = not item.path.name.endswith(BROWSERS_ON_BOTH)
    else:
        is_standalone = item.nodeid.startswith(STANDALONE) and not uses_services
    if is_standalone:
        item.add_marker(pytest.mark.standalone)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.nodeid.startswith(LONG))


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()


@pytest.fixture(autouse=True)
def _leave_runs_unwatched(monkeypatch):
    """The watcher has a connection of its own, which cannot see into a test's transaction."""
    monkeypatch.setattr("rostering.runs.watcher.INTERVAL", 3600)
