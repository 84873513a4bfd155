"""A rule's weight in words. Points are the solver's costs, in which an open place costs 100."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django import forms
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

MUST = "must"


@dataclass(frozen=True, kw_only=True)
class Scale:
    question: "StrOrPromise"
    steps: Mapping[float | None, "StrOrPromise"]
    """None is a must."""
    usual: float | None
    explanation: "StrOrPromise"

    def name(self, weight: float | None) -> str:
        if weight in self.steps:
            return str(self.steps[weight])
        return str(_("Must") if weight is None else _("Where possible"))

    def field(self, weight: float | None, counted: "StrOrPromise") -> forms.ChoiceField:
        """A loaded rule's own weight is offered too, so that a change need not lose it."""
        return forms.ChoiceField(
            label=self.question,
            choices=[self._choice(each) for each in dict.fromkeys([*self.steps, weight])],
            initial=self._choice(weight)[0],
            required=False,
            widget=forms.RadioSelect,
            help_text=f"{self.explanation} {counted}",
        )

    @staticmethod
    def read(choice: str) -> float | None:
        return None if choice == MUST else float(choice)

    def _choice(self, weight: float | None) -> tuple[str, str]:
        if weight is None:
            return MUST, self.name(None)
        points = str(float(weight)).removesuffix(".0")
        return points, _("%(name)s (%(points)s points)") % {
            "name": self.name(weight),
            "points": points,
        }


IMPORTANCE = Scale(
    question=_("How firm is it?"),
    steps={None: _("Must"), 150: _("Very important"), 30: _("Important"), 5: _("Nice to have")},
    usual=None,
    explanation=_(
        "No proposal or roster may break a must. The others cost points, and the roster with the "
        "fewest wins. An open place costs 100, so only “very important” goes before filling one."
    ),
)

STANDING_IN = Scale(
    question=_("How readily?"),
    steps={60: _("As a last resort"), 20: _("Sparingly"), 2: _("Freely")},
    usual=20,
    explanation=_(
        "The roster with the fewest points wins. An open place costs 100, so each of these goes "
        "before leaving one open."
    ),
)
