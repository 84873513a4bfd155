"""People who use the site over HTTP, as a browser would."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from html import unescape
from random import Random
from threading import Event

import requests
from django.conf import settings
from django.test import Client
from django.utils.crypto import get_random_string

from accounts.models import Member
from benchmarks.faults.wards import Ward, user_of

AWAY = "cannot reach its database"


class Visitor:
    def __init__(self, site: str, member: Member) -> None:
        client = Client()
        client.force_login(user_of(member))
        self._site, self._token = site, get_random_string(32)
        self._cookies = {name: cookie.value for name, cookie in client.cookies.items()}
        self._cookies[settings.CSRF_COOKIE_NAME] = self._token

    def get(self, path: str) -> requests.Response | None:
        return self.send("GET", path)

    def read(self, path: str) -> str:
        reply = self.get(path)
        return "" if reply is None else reply.text

    def post(self, path: str, *, tap: bool = False, **form: object) -> requests.Response | None:
        form["csrfmiddlewaretoken"] = self._token
        return self.send("POST", path, form, {"HX-Request": "true"} if tap else {})

    def send(
        self,
        method: str,
        path: str,
        form: Mapping[str, object] | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> requests.Response | None:
        """None if the server does not answer."""
        with requests.Session() as session:
            session.trust_env = False  # no proxy stands between us and loopback
            try:
                return session.request(
                    method,
                    self._site + path,
                    data=form,
                    headers=headers,
                    cookies=self._cookies,
                    allow_redirects=False,
                    timeout=60,
                )
            except requests.RequestException:
                return None


def status_of(reply: requests.Response | None) -> int | None:
    return None if reply is None else reply.status_code


def hidden_fields(page: str) -> dict[str, str]:
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', page)
    return {unescape(name): unescape(value) for name, value in found}


@dataclass
class Writer:
    """Changes a day and submits, again and again, and notes what the site said was saved."""

    ward: Ward
    member: Member
    visitor: Visitor
    random: Random
    shifts: list[str] = field(default_factory=lambda: [""] * 7)
    submitted: list[list[str]] = field(default_factory=list)
    taps: int = 0
    put_off: int = 0
    """Requests that met a 503 or no server, and were sent again."""
    bad_replies: list[str] = field(default_factory=list)

    def write(self, over: Event) -> None:
        for day in range(4):
            self._tap(day, "E")
        while not over.wait(self.random.uniform(0.5, 2.5)):
            day = self.random.randrange(4)
            self._tap(day, "L" if self.shifts[day] == "E" else "E")
            reply = self._insist(self.ward.url("propose-submit", self.ward.period.pk))
            if reply.headers.get("Location") == self.ward.url("propose", self.ward.period.pk):
                self.submitted.append(list(self.shifts))
            else:
                self.bad_replies.append(f"A legal proposal was not taken ({reply.status_code}).")

    def _tap(self, day: int, shift: str) -> None:
        path = self.ward.url("propose-day", self.ward.period.pk, day)
        if (status := self._insist(path, tap=True, shift=shift).status_code) == 200:
            self.shifts[day] = shift
            self.taps += 1
        else:
            self.bad_replies.append(f"A tap got status {status}.")

    def _insist(self, path: str, *, tap: bool = False, **form: object) -> requests.Response:
        for _try in range(240):
            reply = self.visitor.post(path, tap=tap, **form)
            if reply is not None and not (reply.status_code == 503 and AWAY in reply.text):
                return reply
            self.put_off += 1
            Event().wait(0.5)
        raise TimeoutError("The site was away for two minutes.")
