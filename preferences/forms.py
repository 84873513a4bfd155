from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from preferences.actions import Likes
from preferences.models import Profile
from preferences.offer import Offer, Option
from preferences.words import WORDINGS, Wording

MARKS = [(-1, _("Dislike")), (0, _("Neutral")), (1, _("Like"))]


class LikesForm(forms.Form):
    """It opens with the nearest marks to whatever counts now."""

    def __init__(self, data: Any, *, profile: Profile, offer: Offer) -> None:
        super().__init__(data)
        self._options = {subject: offer.options[subject] for subject in offer.subjects}
        scales = profile.preferences
        for subject, options in self._options.items():
            for option in options:
                mark = profile.likes.get(subject, {}).get(option.code, 0)
                if not profile.uses_likes:
                    mark = (
                        round(2 * scales[subject].share(option.code)) - 1
                        if subject in scales
                        else 0
                    )
                self.fields[f"{subject}-{option.code}"] = forms.TypedChoiceField(
                    choices=MARKS,
                    coerce=int,
                    initial=mark,
                    widget=forms.RadioSelect,
                    error_messages={"required": _("Choose one of the three.")},
                )

    @property
    def groups(self) -> list[tuple[Wording, list[tuple[Option, forms.BoundField]]]]:
        return [
            (WORDINGS[subject], [(each, self[f"{subject}-{each.code}"]) for each in options])
            for subject, options in self._options.items()
        ]

    @property
    def likes(self) -> Likes:
        return {
            subject: {each.code: self.cleaned_data[f"{subject}-{each.code}"] for each in options}
            for subject, options in self._options.items()
        }
