"""The catalogue's rules on skills, and on who works with whom."""

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.rules.forms import Options, PersonField, RuleForm, ShiftsField, SkillField, Values
from rostering.rules.weights import STANDING_IN
from solver.rules import Apart, Presence, StandIn, Together


class PresenceForm(RuleForm):
    slug, kind, for_contract, is_numbered = "presence", Presence, False, True
    title = _("A skill on every shift")
    summary = _("Such as at least one senior on a shift, whichever place they fill.")
    counted = _("The points count for each person too few on a shift.")

    skill = SkillField(label=_("Skill"))
    least = forms.IntegerField(
        label=_("At least this many people"), min_value=1, max_value=99, initial=1
    )
    shifts = ShiftsField(
        label=_("On these shifts"), required=False, help_text=_("Tick none for every shift.")
    )

    @classmethod
    def can_add(cls, options: Options) -> bool:
        return bool(options.skills)

    @staticmethod
    def make(values: Values) -> Presence:
        return Presence(
            skill=values["skill"], least=values["least"], shifts=tuple(values["shifts"])
        )

    @staticmethod
    def read(rule: Presence) -> Values:
        return {"skill": rule.skill, "least": rule.least, "shifts": list(rule.shifts)}


class StandInForm(RuleForm):
    slug, kind, is_numbered, scale = "stand-in", StandIn, True, STANDING_IN
    title = _("Standing in for another skill")
    summary = _("Such as a senior who may fill a junior's place, at a cost.")
    counted = _("The points count for each shift.")

    skill = SkillField(label=_("Someone with this skill"))
    place = SkillField(label=_("May fill a place for this skill"))

    @classmethod
    def can_add(cls, options: Options) -> bool:
        return len(options.skills) > 1

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["skill"] == self.cleaned_data["place"]:
            self.add_error("place", _("Choose two different skills."))

    @staticmethod
    def make(values: Values) -> StandIn:
        return StandIn(skill=values["skill"], place=values["place"])

    @staticmethod
    def read(rule: StandIn) -> Values:
        return {"skill": rule.skill, "place": rule.place}


class _PairForm(RuleForm):
    for_contract, is_numbered = False, True
    counted = _("The points count for each shift.")

    @classmethod
    def can_add(cls, options: Options) -> bool:
        return len(options.people) > 1

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["one"] == self.cleaned_data["other"]:
            self.add_error("other", _("Choose two different people."))


class TogetherForm(_PairForm):
    slug, kind = "together", Together
    title = _("Two people together")
    summary = _("Such as a trainee who works only beside their mentor.")

    one = PersonField(label=_("This person"))
    other = PersonField(label=_("Works only on shifts with"))
    both_ways = forms.BooleanField(
        label=_("And the other way round"),
        required=False,
        help_text=_("Then they work exactly the same shifts, as when they share a car."),
    )

    @staticmethod
    def make(values: Values) -> Together:
        return Together(one=values["one"], other=values["other"], both_ways=values["both_ways"])

    @staticmethod
    def read(rule: Together) -> Values:
        return {"one": rule.one, "other": rule.other, "both_ways": rule.both_ways}


class ApartForm(_PairForm):
    slug, kind = "apart", Apart
    title = _("Two people apart")
    summary = _("Such as two parents who take turns at home.")

    one = PersonField(label=_("This person"))
    other = PersonField(label=_("Is not on the same shift as"))

    @staticmethod
    def make(values: Values) -> Apart:
        return Apart(one=values["one"], other=values["other"])

    @staticmethod
    def read(rule: Apart) -> Values:
        return {"one": rule.one, "other": rule.other}
