import pytest
from django.core.signals import request_finished, request_started
from django.db import close_old_connections

from tests.rostering.api.calling import Api


@pytest.fixture(autouse=True)
def _keep_the_connection():
    """As Django's own test client does: closing it would end the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


@pytest.fixture
def manager(ward):
    return Api(ward.manager)


@pytest.fixture
def planner(ward):
    return Api(ward.planner)


@pytest.fixture
def employee(ward):
    return Api(ward.employee)


@pytest.fixture
def colleague(ward):
    return Api(ward.colleague)
