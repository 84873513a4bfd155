from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from rostering.rules.packs import available_packs


class LawForm(forms.Form):
    pack = forms.ChoiceField(
        label=_("working-time law"),
        required=False,
        help_text=_("Suggested from the team's time zone. Check that it is the one that holds."),
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        field = self.fields["pack"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", _("None for now")), *((p.key, p.name) for p in available_packs())]


class InviteAllForm(forms.Form):
    """A field for each person's address, named by their id."""

    links = forms.BooleanField(
        label=_("Make links to hand out for those without an address"), required=False
    )

    def __init__(self, data: Any, members: Iterable[Member]) -> None:
        super().__init__(data)
        self.members = list(members)
        for member in self.members:
            self.fields[str(member.pk)] = forms.EmailField(
                label=member.name,
                required=False,
                max_length=254,
                initial=getattr(getattr(member, "invitation", None), "email", ""),
                widget=forms.EmailInput({"autocomplete": "off"}),
            )
        self.fields["links"] = self.fields.pop("links")

    def clean(self) -> None:
        if not self.errors and not self.emails():
            raise forms.ValidationError(_("Give at least one address, or ask for links."))

    def emails(self) -> dict[Member, str]:
        typed = {member: self.cleaned_data[str(member.pk)] for member in self.members}
        return {who: email for who, email in typed.items() if email or self.cleaned_data["links"]}
