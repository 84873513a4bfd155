"""The questionnaire, a question to a page."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseNotAllowed, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import Refused, TeamRequest, View, team_view
from accounts.models import Role
from preferences import actions
from preferences.answers import Pair, Size
from preferences.offer import OfferOf
from preferences.picture import bars_of
from preferences.questionnaire import Questionnaire, Topic, questionnaire_of
from preferences.statements import Statement, clash_in, statements_of
from preferences.words import SIZES, WORDINGS
from solver.macbeth import NOT_SURE
from solver.preferences import Scale


def topic_view(view: Callable[[TeamRequest, Questionnaire, Topic], HttpResponse]) -> View:
    @team_view(Role.EMPLOYEE)
    @wraps(view)
    def found(request: TeamRequest, key: str, offer_of: OfferOf) -> HttpResponse:
        if key not in WORDINGS:
            raise Http404
        questionnaire = questionnaire_of(request.member, offer_of)
        if key not in questionnaire.topics:
            messages.info(request, _("There is nothing for you to choose in that subject."))
            return redirect("preferences", request.team.pk)
        try:
            return view(request, questionnaire, questionnaire.topics[key])
        except Refused as refusal:
            # The page from which it was asked may be the very thing that is out of date.
            messages.error(request, refusal.messages[0])
            return redirect(_next_in(request, questionnaire.topics[key]))

    return found


@team_view(Role.EMPLOYEE)
def go_on(request: TeamRequest, offer_of: OfferOf) -> HttpResponse:
    questionnaire = questionnaire_of(request.member, offer_of)
    if request.method == "POST":
        actions.use_answers(member=request.member, offer=questionnaire.offer, by=request.user)
    if topic := questionnaire.next_topic:
        return redirect(_next_in(request, topic))
    return redirect("preferences", request.team.pk)


@topic_view
def summary(request: TeamRequest, questionnaire: Questionnaire, topic: Topic) -> HttpResponse:
    page: dict[str, object] = {"questionnaire": questionnaire, "topic": topic}
    if topic.is_contradictory:
        return render(request, "preferences/clash.html", page | {"clash": clash_in(topic)})
    if topic.unranked or topic.answers.is_skipped:
        return redirect("preferences-rank", request.team.pk, topic.key)
    scale = Scale(values=topic.answers.values)
    page |= {"bars": bars_of(topic.ranking, scale), "says_something": scale.says_something}
    page["statements"] = statements_of(topic)
    return render(request, "preferences/summary.html", page)


@topic_view
def rank(request: TeamRequest, questionnaire: Questionnaire, topic: Topic) -> HttpResponse:
    if request.method == "POST":
        topic = actions.rank(
            member=request.member,
            offer=questionnaire.offer,
            topic=topic.key,
            order=request.POST.getlist("order"),
            by=request.user,
        )
        return redirect(_next_in(request, topic))
    page = {"questionnaire": questionnaire, "topic": topic}
    return render(request, "preferences/rank.html", page)


@topic_view
def difference(request: TeamRequest, questionnaire: Questionnaire, topic: Topic) -> HttpResponse:
    if request.method == "POST":
        topic = actions.judge(
            member=request.member,
            offer=questionnaire.offer,
            topic=topic.key,
            sizes=_sizes(request.POST),
            by=request.user,
        )
        return redirect(_next_in(request, topic))
    pair = (request.GET.get("better", ""), request.GET.get("worse", ""))
    if pair not in topic.answers.pairs:
        return redirect(_next_in(request, topic))
    size = topic.answers.sizes.get(pair)
    page = {
        "questionnaire": questionnaire,
        "topic": topic,
        "statement": Statement(topic, pair, size or NOT_SURE),
        "chosen": size[0] if size and size[0] == size[1] else None,
        "is_unsure": size == NOT_SURE,
        "range": size if size and size != NOT_SURE and size[0] < size[1] else None,
        "sizes": list(enumerate(SIZES)),
        "back": _before(request, topic, pair),
    }
    return render(request, "preferences/difference.html", page)


@topic_view
def skip(request: TeamRequest, questionnaire: Questionnaire, topic: Topic) -> HttpResponse:
    if request.method != "POST":
        return HttpResponseNotAllowed(["POST"])
    actions.skip(member=request.member, offer=questionnaire.offer, topic=topic.key, by=request.user)
    return redirect("preferences-next", request.team.pk)


def _sizes(data: QueryDict) -> dict[Pair, Size]:
    """One answer, or those of a repair. Either end of a range may come first."""
    pairs = zip(data.getlist("better"), data.getlist("worse"), strict=True)
    ends = zip(data.getlist("low"), data.getlist("high") or data.getlist("low"), strict=True)
    try:
        answers = zip(pairs, (sorted(map(int, each)) for each in ends), strict=True)
        sizes = {pair: (low, high) for pair, (low, high) in answers}
    except ValueError:
        sizes = {}
    if not sizes:
        raise Refused(_("Choose how big the difference is."))
    return sizes


def _next_in(request: TeamRequest, topic: Topic) -> str:
    if topic.is_contradictory or not topic.to_go:
        return _url(request, "preferences-topic", topic)
    if topic.unranked:
        return _url(request, "preferences-rank", topic)
    return _url(request, "preferences-difference", topic, topic.unanswered[0])


def _before(request: TeamRequest, topic: Topic, pair: Pair) -> str:
    if pair not in topic.needed or not topic.to_go:
        return _url(request, "preferences-topic", topic)
    if place := topic.needed.index(pair):
        return _url(request, "preferences-difference", topic, topic.needed[place - 1])
    return _url(request, "preferences-rank", topic)


def _url(request: TeamRequest, name: str, topic: Topic, pair: Pair | None = None) -> str:
    query = {"better": pair[0], "worse": pair[1]} if pair else None
    return reverse(name, args=[request.team.pk, topic.key], query=query)
