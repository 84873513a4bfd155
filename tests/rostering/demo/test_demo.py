import pytest

from accounts.access import Refused
from accounts.models import Team, User
from rostering.demo.seed import ensure_demo


def test_the_demo_stays_out_of_a_real_installation(db):
    User.objects.create_user("it@example.org", name="IT", is_administrator=True)
    with pytest.raises(Refused, match="real installation"):
        ensure_demo()
    assert not Team.objects.exists()
