from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers
from django.utils.translation import get_language_from_request

from accounts.locale import read_as, reading_of
from accounts.models import User
from accounts.users import note_browser_language

View = Callable[[HttpRequest], HttpResponse]


def follow_the_reader(get_response: View) -> View:
    """Each page is in the reader's language, on their clock and with their week."""

    def middleware(request: HttpRequest) -> HttpResponse:
        user = request.user if isinstance(request.user, User) else None
        asked = get_language_from_request(request) if "Accept-Language" in request.headers else ""
        if user and asked:
            note_browser_language(language=asked, by=user)
        chosen = reading_of(user, asked)
        with read_as(chosen):
            response = get_response(request)
        response.headers.setdefault("Content-Language", chosen.language)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware
