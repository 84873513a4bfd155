import re
from html import unescape

from django.contrib.auth import get_user
from django.urls import reverse

PASSWORD = "plum kettle harbour"


def text(response):
    return unescape(response.content.decode())


def about(member, name):
    return reverse(name, args=[member.team_id, member.pk])


def link_in(mail):
    return re.search(r"http://\S+", mail.body)[0]


def new_account(email="new@example.org", password=PASSWORD, **more):
    typed = {"name": "Noor New", "email": email, "password": password, "password_again": password}
    return typed | more


def sign_in(client, email, password=PASSWORD):
    return client.post(reverse("account_login"), {"login": email, "password": password})


def is_signed_in(client):
    return get_user(client).is_authenticated


def give_password(user):
    user.set_password(PASSWORD)
    user.save()
