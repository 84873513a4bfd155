import pytest


@pytest.fixture
def period(ward):
    """Monday to Thursday have one too many; Friday to Sunday have nobody."""
    return ward.adjusting()
