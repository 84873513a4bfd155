"""None of these replies may say who asked: the browser keeps them for whoever comes next."""

import hashlib
import json
from functools import cache
from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

ICONS = [("icon", 192, "any"), ("icon", 512, "any"), ("maskable", 512, "maskable")]
OFFLINE_FILES = {"styles": "evenshift.css", "logo": "logo.svg", "script": "phone/offline.js"}


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    start = reverse("start")
    app = {
        "id": start,
        "name": "Evenshift",
        "short_name": "Evenshift",
        "description": _("Your shifts, and your say in them."),
        "lang": get_language(),
        "start_url": start,
        "scope": start,
        "display": "standalone",
        "theme_color": "#0b6e6e",
        "background_color": "#f5f6f4",
        "icons": [
            {
                "src": static(f"phone/{name}-{size}.png"),
                "sizes": f"{size}x{size}",
                "type": "image/png",
                "purpose": purpose,
            }
            for name, size, purpose in ICONS
        ],
    }
    return JsonResponse(app, content_type="application/manifest+json")


@login_not_required
@require_safe
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Its text changes with what it keeps, which is what makes a browser install it anew."""
    content = _offline_page() + "".join(map(_text_of, OFFLINE_FILES.values()))
    kept = {
        "cache": "offline-" + hashlib.sha256(content.encode()).hexdigest()[:16],
        "page": reverse("offline"),
        "files": list(_offline_addresses().values()),
    }
    script = f"const KEPT = {json.dumps(kept)};\n\n{_text_of('phone/worker.js')}"
    return HttpResponse(script, content_type="text/javascript")


@login_not_required
@require_safe
def offline(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_offline_page())


def _offline_page() -> str:
    return render_to_string("rostering/phone/offline.html", _offline_addresses())


def _offline_addresses() -> dict[str, str]:
    """Apart from the usual ones, so that no other page ever gets a kept copy."""
    return {name: f"{static(path)}?offline" for name, path in OFFLINE_FILES.items()}


@cache
def _text_of(static_file: str) -> str:
    return Path(str(finders.find(static_file))).read_text(encoding="utf-8")
