"""What an installation that real people reach must have before it starts."""

from django.core.exceptions import ImproperlyConfigured

from rostering.operations.environment import flag, named_hosts, text

SHORTEST_KEY = 50  # as Django's deployment check asks
SHORTEST_TOKEN = 20


def is_production() -> bool:
    """Raises, with all that is missing at once, if it is production and not fit for that."""
    if not flag("EVENSHIFT_PRODUCTION"):
        return False
    faults = []
    key = text("EVENSHIFT_SECRET_KEY")
    if len(key) < SHORTEST_KEY or len(set(key)) < 5 or key.startswith("django-insecure-"):
        faults.append(
            f"EVENSHIFT_SECRET_KEY is {'too easy to guess' if key else 'not set'}. Give at least "
            f"{SHORTEST_KEY} random characters, such as `openssl rand -hex 32` prints."
        )
    hosts = named_hosts()
    if not hosts or "*" in hosts:
        faults.append(
            f"EVENSHIFT_HOSTS {'holds *' if hosts else 'is not set'}. Give the names by which "
            "people reach the site, such as roster.example.org."
        )
    if flag("EVENSHIFT_DEMO"):
        faults.append("The demo lets anyone sign in. Leave out --demo, and unset EVENSHIFT_DEMO.")
    if text("EVENSHIFT_LOG_FORMAT").lower() == "plain":
        faults.append("EVENSHIFT_LOG_FORMAT is plain, which can log personal data. Unset it.")
    if faults:
        raise ImproperlyConfigured("\n  ".join(["Cannot start in production.", *faults]))
    return True


def metrics_token() -> str:
    token = text("EVENSHIFT_METRICS_TOKEN").strip()
    if 0 < len(token) < SHORTEST_TOKEN:
        raise ImproperlyConfigured(
            f"EVENSHIFT_METRICS_TOKEN is too easy to guess. Give at least {SHORTEST_TOKEN} random "
            "characters, such as `openssl rand -hex 24` prints."
        )
    return token
