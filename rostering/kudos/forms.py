from hashlib import sha256
from secrets import token_hex
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.kudos.actions import LONGEST_REASON
from solver.kudos import MOST_KUDOS


class CorrectionForm(forms.Form):
    amount = forms.DecimalField(
        label=_("Kudos to add"),
        min_value=-MOST_KUDOS,
        max_value=MOST_KUDOS,
        decimal_places=2,
        help_text=_("With a minus to take some away. Colleagues make up the difference."),
    )
    reason = forms.CharField(
        label=_("Reason"),
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("They will read this. Their colleagues will not."),
    )
    token = forms.CharField(widget=forms.HiddenInput, initial=token_hex, required=False)

    def correction(self) -> dict[str, Any]:
        """Its key makes a form that is sent twice count once."""
        amount, reason, token = (self.cleaned_data[each] for each in self.fields)
        key = token and sha256(repr((token, amount, reason)).encode()).hexdigest()
        return {"amount": amount, "reason": reason, "key": key}
