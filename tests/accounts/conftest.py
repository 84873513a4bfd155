import pytest
from django.test import Client

from accounts.models import User


@pytest.fixture
def administrator(db):
    return User.objects.create_user("ada@example.org", name="Ada Admin", is_administrator=True)


@pytest.fixture
def as_administrator(administrator):
    client = Client()
    client.force_login(administrator)
    return client


@pytest.fixture
def commits(django_capture_on_commit_callbacks):
    return lambda: django_capture_on_commit_callbacks(execute=True)
