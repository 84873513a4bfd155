from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import Team
from rostering.publishing.models import Assignment
from rostering.trades.models import LONGEST_NOTE

GONE = {"invalid_choice": _("That choice is no longer there. Choose another.")}


class OfferForm(forms.Form):
    """The page lists only the legal choices, and the action checks the one that was made."""

    message = forms.CharField(label=_("Message"), max_length=LONGEST_NOTE, required=False)

    def __init__(self, data: dict[str, str] | None, team: Team, *, is_exchange: bool) -> None:
        super().__init__(data)
        if is_exchange:
            self.fields["asked"] = forms.ModelChoiceField(
                Assignment.objects.filter(member__team=team),
                error_messages=GONE | {"required": _("Choose the shift that you want in return.")},
            )
        else:
            self.fields["to"] = forms.ModelChoiceField(
                team.members.all(), required=False, error_messages=GONE
            )


class DecisionForm(forms.Form):
    note = forms.CharField(
        label=_("Note"),
        max_length=LONGEST_NOTE,
        required=False,
        widget=forms.Textarea({"rows": 2}),  # in a one-line field, Enter would approve
        help_text=_("Both of them read it. A refusal needs one."),
    )
