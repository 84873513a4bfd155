"""Answers, and the ways to mend those that contradict each other, in their owner's words."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from preferences.answers import NOTHING, Pair, Size
from preferences.offer import Option
from preferences.questionnaire import Topic
from preferences.words import size_in_words
from solver.macbeth import Contradiction, macbeth_scale, read

MOST_REPAIRS = 4


@dataclass(frozen=True)
class Statement:
    topic: Topic
    pair: Pair
    size: Size

    @property
    def better(self) -> Option:
        return self.topic.by_code[self.pair[0]]

    @property
    def worse(self) -> Option | None:
        """None where a subject is weighed by itself."""
        return None if self.pair[1] == NOTHING else self.topic.by_code[self.pair[1]]

    @property
    def about(self) -> str:
        if self.worse is None:
            return _("%(subject)s by itself") % {"subject": self.better.label}
        names = {"better": self.better.label, "worse": self.worse.label}
        return _("%(better)s over %(worse)s") % names

    @property
    def words(self) -> str:
        return size_in_words(self.size)

    @property
    def earlier_words(self) -> str:
        """Of a statement that would replace an answer."""
        return size_in_words(self.topic.answers.sizes[self.pair])


@dataclass(frozen=True)
class Clash:
    statements: list[Statement]
    repairs: list[list[Statement]]
    """The nearest first."""


def statements_of(topic: Topic) -> list[Statement]:
    sizes = topic.answers.sizes
    return [Statement(topic, pair, sizes[pair]) for pair in topic.answers.pairs if pair in sizes]


def clash_in(topic: Topic) -> Clash | None:
    order, rows = topic.answers.order, topic.answers.rows()
    try:
        macbeth_scale(rows)
    except Contradiction as contradiction:
        repairs = [
            [Statement(topic, (order[c.better], order[c.worse]), (c.now, c.now)) for c in repair]
            for repair in contradiction.repairs[:MOST_REPAIRS]
        ]
        pairs = {(order[better], order[worse]) for better, worse in _at_odds(rows)}
        pairs |= {change.pair for repair in repairs for change in repair}
        return Clash([each for each in statements_of(topic) if each.pair in pairs], repairs)
    return None


def _at_odds(rows: list[list[Size]]) -> frozenset[tuple[int, int]]:
    from solver.macbeth.programme import Programme  # here, so that starting up loads no HiGHS

    programme = Programme(*read(rows))
    return frozenset() if programme.fits() else programme.clash()
