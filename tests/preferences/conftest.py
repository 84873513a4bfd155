import pytest

from accounts.models import Skill
from preferences.models import Profile
from tests.cast import signed_in


class Nurse:
    """The ward's employee at the questionnaire's pages. Every step follows its redirects."""

    def __init__(self, ward):
        self.ward, self.client = ward, signed_in(ward.employee)

    @property
    def profile(self):
        return Profile.objects.get(member=self.ward.employee)

    def shares(self, subject):
        scale = self.profile.preferences[subject]
        return {option: scale.share(option) for option in scale.values}

    def learn(self, *names):
        for name in names:
            skill = Skill.objects.create(team=self.ward.team, code=name.lower()[:3], name=name)
            self.ward.employee.skills.add(skill)

    def get(self, route, *arguments, **query):
        return self.client.get(self.ward.url(route, *arguments), query, follow=True)

    def post(self, route, *arguments, **data):
        return self.client.post(self.ward.url(route, *arguments), data, follow=True)

    def rank(self, topic, *order):
        return self.post("preferences-rank", topic, order=order)

    def judge(self, topic, better, worse, low, high=()):
        answer = {"better": better, "worse": worse, "low": low, "high": high}
        return self.post("preferences-difference", topic, **answer)

    def answer(self, topic, order, *sizes):
        page = self.rank(topic, *order.split())
        for size in sizes:
            page = self.judge(topic, *page.context["statement"].pair, size)
        return page

    def skip(self, *topics):
        for topic in topics:
            page = self.post("preferences-skip", topic)
        return page

    def finish(self, size=3):
        """Answer whatever is asked, and return the topic of each question."""
        asked, page = [], self.get("preferences-next")
        while (route := page.resolver_match.url_name) != "preferences":
            topic = page.context["topic"]
            assert not topic.is_contradictory
            if route == "preferences-topic":
                page = self.get("preferences-next")
                continue
            asked.append(topic.key)
            if route == "preferences-rank":
                page = self.rank(topic.key, *(option.code for option in topic.ranking))
            else:
                page = self.judge(topic.key, *page.context["statement"].pair, size)
        return asked


@pytest.fixture
def nurse(ward):
    return Nurse(ward)
