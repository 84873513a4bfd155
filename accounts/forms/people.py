from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from accounts.models import Contract, Member, Role, Skill, Team


def _day_field(label: Any, **options: Any) -> forms.DateField:
    """A date picker takes “26” for the year 26, which would pass unseen."""
    slip = _("Check the year: it needs all four digits.")
    years = [MinValueValidator(date(1900, 1, 1), slip), MaxValueValidator(date(2200, 1, 1), slip)]
    return forms.DateField(label=label, widget=DateInput(), validators=years, **options)


class SkillForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=50)


class MemberForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100)
    roles = forms.TypedMultipleChoiceField(
        label=_("Roles"),
        choices=[
            (Role.EMPLOYEE.value, _("Employee")),
            (Role.PLANNER.value, _("Planner")),
            (Role.MANAGER.value, _("Manager")),
        ],
        coerce=Role,
        initial=[Role.EMPLOYEE.value],
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one role.")},
        help_text=_(
            "Employees work shifts. Planners make the roster. "
            "Managers can plan too, publish the roster and look after people."
        ),
    )

    def __init__(self, data: Any, team: Team, member: Member | None = None) -> None:
        super().__init__(data, initial=self._describe(member) if member else None)
        skills = Skill.objects.filter(team=team)
        if skills.exists():
            self.fields["skills"] = forms.ModelMultipleChoiceField(
                skills, label=_("Skills"), required=False, widget=forms.CheckboxSelectMultiple
            )
            self.fields["main_skill"] = forms.ModelChoiceField(
                skills,
                label=_("Usually works as"),
                required=False,
                empty_label=_("Any of their skills"),
            )

    @staticmethod
    def _describe(member: Member) -> dict[str, Any]:
        return {
            "name": member.name,
            "roles": [role.value for role in member.roles],
            "skills": list(member.skills.all()),
            "main_skill": member.main_skill_id,
        }


class InvitationForm(forms.Form):
    email = forms.EmailField(
        label=_("Email"),
        max_length=254,
        required=False,
        help_text=_("We mail them an invitation. Without an address, you can hand them a link."),
    )


class ContractForm(forms.ModelForm):
    starts_on = _day_field(_("First day"))
    ends_on = _day_field(_("Last day"), required=False)

    class Meta:
        model = Contract
        fields = ["weekly_hours", "starts_on", "ends_on", "hours_under", "hours_over"]
        help_texts = {
            "hours_over": _("How far a whole period’s roster may be from the contract’s hours.")
        }


class NextContractForm(ContractForm):
    end_previous = forms.BooleanField(
        label=_("End the running contract on the day before"),
        help_text=_("Its own rules stay with it: set them again on the new contract."),
        required=False,
        initial=True,
    )


class FirstContractForm(ContractForm):
    """Part of adding a person, where only an employee needs it."""

    use_required_attribute = False

    class Meta(ContractForm.Meta):
        fields = ["weekly_hours", "starts_on", "ends_on"]


class LeavingForm(forms.Form):
    last_day = _day_field(_("Last day"), help_text=_("They are not rostered after this day."))
    at_once = forms.BooleanField(
        label=_("End their access now"),
        help_text=_("Otherwise they can use this team’s pages until the end of their last day."),
        required=False,
    )
