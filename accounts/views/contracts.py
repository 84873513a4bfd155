from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.contracts import remove_contract, save_contract
from accounts.forms.handling import posted, saved
from accounts.forms.people import ContractForm, NextContractForm
from accounts.models import Contract, Role
from accounts.views.member_pages import back_to, member_form_page, member_of


@team_view(Role.MANAGER)
def add(request: TeamRequest, member_id: int) -> HttpResponse:
    member = member_of(request, member_id)
    kind = NextContractForm if member.contracts.filter(ends_on=None).exists() else ContractForm
    initial = {"starts_on": request.team.today()}
    form = kind(posted(request), instance=Contract(member=member), initial=initial)
    return _edit(request, form, _("New contract for %(name)s") % {"name": member})


@team_view(Role.MANAGER)
def change(request: TeamRequest, contract_id: int) -> HttpResponse:
    contract = get_object_or_404(Contract, pk=contract_id, member__team=request.team)
    form = ContractForm(posted(request), instance=contract)
    return _edit(request, form, _("Contract of %(name)s") % {"name": contract.member})


def _edit(request: TeamRequest, form: ContractForm, title: str) -> HttpResponse:
    def save() -> None:
        end_previous = form.cleaned_data.get("end_previous", False)
        save_contract(contract=form.instance, end_previous=end_previous, by=request.user)

    if saved(form, save):
        return back_to(request, form.instance.member)
    return member_form_page(request, form.instance.member, form, title=title)


@team_view(Role.MANAGER)
@require_POST
def remove(request: TeamRequest, contract_id: int) -> HttpResponse:
    contract = get_object_or_404(Contract, pk=contract_id, member__team=request.team)
    remove_contract(contract=contract, by=request.user)
    messages.success(request, _("The contract is removed."))
    return back_to(request, contract.member)
