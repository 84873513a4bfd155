from django import template

from accounts.models import Member
from rostering.guide.checklist import Checklist, checklist_for_home

register = template.Library()


@register.simple_tag
def open_checklist(member: Member) -> Checklist | None:
    return checklist_for_home(member)
