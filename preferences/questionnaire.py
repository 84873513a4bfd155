"""Where someone stands in the questionnaire, given what there is to choose today."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import fmean

from django.utils.translation import gettext as _

from accounts.models import Member
from preferences.answers import NOTHING, WEIGHTS, Answers, Pair
from preferences.models import Profile
from preferences.offer import Offer, OfferOf, Option
from preferences.words import WORDINGS, Wording
from solver.preferences import Scale, Subject

MOST_ON_SKILLS = 5
"""The other topics and the ranking of skills take at most 20 questions, which makes 25."""


@dataclass(frozen=True)
class Topic:
    """A subject, or the weighing of the subjects."""

    key: str
    options: Sequence[Option]
    answers: Answers

    @property
    def wording(self) -> Wording:
        return WORDINGS[self.key]

    @cached_property
    def by_code(self) -> dict[str, Option]:
        return {option.code: option for option in self.options}

    @property
    def last(self) -> tuple[str, ...]:
        """What ends every order, and is not theirs to move."""
        return (NOTHING,) if self.key == WEIGHTS else ()

    @property
    def unranked(self) -> list[Option]:
        return [option for option in self.options if option.code not in self.answers.order]

    @property
    def ranking(self) -> list[Option]:
        """In their order, and then whatever is new."""
        ranked = [self.by_code[code] for code in self.answers.order if code != NOTHING]
        return [*ranked, *self.unranked]

    @property
    def needed(self) -> list[Pair]:
        """Neighbours. Of very many skills, those at both ends."""
        pairs = list(pairwise([*(option.code for option in self.ranking), *self.last]))
        if self.key == "work" and len(pairs) > MOST_ON_SKILLS:
            return [*pairs[: MOST_ON_SKILLS - 2], *pairs[-2:]]
        return pairs

    @property
    def unanswered(self) -> list[Pair]:
        return [pair for pair in self.needed if pair not in self.answers.sizes]

    @property
    def further(self) -> list[Pair]:
        """What can be asked on request: the whole way first, then the nearest pairs."""
        order = self.answers.order

        def distance(pair: Pair) -> int:
            return (order.index(pair[1]) - order.index(pair[0])) % max(len(order) - 1, 1)

        return sorted((p for p in self.answers.pairs if p not in self.answers.sizes), key=distance)

    @property
    def questions(self) -> int:
        return 0 if self.answers.is_skipped else 1 + len(self.needed)

    @property
    def to_go(self) -> int:
        return 0 if self.answers.is_skipped else bool(self.unranked) + len(self.unanswered)

    @cached_property
    def is_contradictory(self) -> bool:
        if self.answers.is_skipped or not self.answers.is_contradictory:
            return False
        return self.answers.scaled().is_contradictory  # it may have gone with a skill or a shift

    @property
    def is_done(self) -> bool:
        return not self.to_go and not self.is_contradictory


class Questionnaire:
    def __init__(self, profile: Profile, offer: Offer) -> None:
        self.profile, self.offer = profile, offer
        self.topics: dict[str, Topic] = {
            subject: self._topic(subject, offer.options[subject]) for subject in offer.subjects
        }
        weighed = [self._swing(subject) for subject in offer.subjects if self._may_count(subject)]
        if len(weighed) > 1:
            self.topics[WEIGHTS] = self._topic(WEIGHTS, weighed)

    @property
    def questions(self) -> int:
        return sum(topic.questions for topic in self.topics.values())

    @property
    def to_go(self) -> int:
        return sum(topic.to_go for topic in self.topics.values())

    @property
    def answered(self) -> int:
        return self.questions - self.to_go

    @property
    def next_topic(self) -> Topic | None:
        return next((topic for topic in self.topics.values() if not topic.is_done), None)

    def preferences(self) -> dict[Subject, Scale]:
        """Until a subject is weighed, it counts like the average one."""
        weighing = self.topics.get(WEIGHTS)
        weights = {} if not weighing or weighing.answers.is_skipped else weighing.answers.values
        usual = fmean([weight for key, weight in weights.items() if key != NOTHING] or [1])
        return {
            subject: Scale(values=self._values(subject), weight=weights.get(subject, usual))
            for subject in self.offer.subjects
        }

    def _topic(self, key: str, options: Sequence[Option]) -> Topic:
        stored = self.profile.answers.get(key)
        answers = Answers.from_json(stored) if stored else Answers()
        return Topic(key, options, answers.among([NOTHING, *(each.code for each in options)]))

    def _values(self, subject: Subject) -> dict[str, float]:
        """The quick grid speaks for a subject that the questions have not reached."""
        answers = self.topics[subject].answers
        if answers.is_skipped:
            return {}
        return dict(answers.values or self.profile.likes.get(subject, {}))

    def _may_count(self, subject: Subject) -> bool:
        topic = self.topics[subject]
        return not topic.is_done or Scale(values=self._values(subject)).says_something

    def _swing(self, subject: Subject) -> Option:
        topic = self.topics[subject]
        ends = {"best": topic.ranking[0].label, "worst": topic.ranking[-1].label}
        swing = "" if topic.unranked else _("%(best)s instead of %(worst)s") % ends
        return Option(subject, str(topic.wording.title), swing)


def questionnaire_of(member: Member, offer_of: OfferOf) -> Questionnaire:
    """Looking at it stores nothing."""
    profile = Profile.objects.filter(member=member).first() or Profile(member=member)
    return Questionnaire(profile, offer_of(member))
