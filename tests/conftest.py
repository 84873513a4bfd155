import pytest
from django.core.cache import cache

pytest_plugins = ["tests.browser.installation", "tests.cast", "tests.ward"]


@pytest.fixture(autouse=True)
def _forget_rate_limits():
    cache.clear()
