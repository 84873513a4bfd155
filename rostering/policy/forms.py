from django import forms

from rostering.policy.models import Policy


class PolicyForm(forms.ModelForm):
    class Meta:
        model = Policy
        fields = ["keep_percent", "pin_budget", "unavailable_budget"]
