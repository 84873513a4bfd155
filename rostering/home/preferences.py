"""A nudge towards the questionnaire. It is never urgent: nobody has to fill it in."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from preferences.questionnaire import questionnaire_of
from rostering.home.need import Need
from rostering.policy.models import Policy
from rostering.wishes.offer import offer_of


def preference_needs(member: Member) -> Iterator[Need]:
    questionnaire = questionnaire_of(member, offer_of)
    profile, topic = questionnaire.profile, questionnaire.next_topic
    if profile.uses_likes or topic is None or not questionnaire.offer.options["part"]:
        return
    if Policy.of(member.team).in_blocks:  # each period asks for a painted week instead
        return
    if not profile.answers:
        text = _("A few quick questions, once. Every roster then takes your answers into account.")
        url = reverse("preferences", args=[member.team_id])
        yield Need(_("Say what matters to you"), text, _("Give your preferences"), url, False)
        return
    text = _("Some of your answers do not fit together. One tap mends it.")
    if not topic.is_contradictory:
        count = questionnaire.to_go
        text = ngettext("%(count)d question to go.", "%(count)d questions to go.", count)
        text %= {"count": count}
    url = reverse("preferences-next", args=[member.team_id])
    yield Need(_("Finish your preferences"), text, _("Answer"), url, False)
