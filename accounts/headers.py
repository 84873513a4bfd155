"""What every reply tells browsers and caches, beside the content security policy."""

from django.http import HttpRequest, HttpResponse

from accounts.middleware import View


def keep_private(get_response: View) -> View:
    """No shared cache keeps a reply, unless its view says otherwise."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Not no-store, with which going back would empty a half-filled form.
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware
