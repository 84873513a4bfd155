from django import forms

from solver.work import LOOSE_LOCKS


class CellForm(forms.Form):
    """Which cell."""

    member = forms.IntegerField(min_value=0, max_value=2**63 - 1)
    day = forms.IntegerField()


class EditForm(CellForm):
    do = forms.ChoiceField(
        choices=[(each, each) for each in ("lock", "unlock", *LOOSE_LOCKS)], required=False
    )
    code = forms.CharField(required=False, max_length=255)
    note = forms.CharField(required=False, max_length=300)
