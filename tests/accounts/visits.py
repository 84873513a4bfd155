import base64
import hmac
import re
import time
from html import unescape

from django.contrib.auth import get_user
from django.urls import reverse

PASSWORD = "plum kettle harbour"
KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"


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


def code_of(key, steps=0):
    """What an authenticator app shows (RFC 6238), now or so many half minutes later."""
    counter = int(time.time()) // 30 + steps
    digest = hmac.digest(base64.b32decode(key), counter.to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"
