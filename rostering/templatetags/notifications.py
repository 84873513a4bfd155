from django import template

from rostering.notifications.queries import unread_count

register = template.Library()
register.simple_tag(unread_count)
