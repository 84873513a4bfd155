"""Settings. What differs between installations comes from the environment: see docs/settings.md."""

from pathlib import Path
from typing import Any

from rostering.api.settings import *  # noqa: F403
from rostering.operations import environment, logs, production

PACKAGE_DIR = Path(__file__).resolve().parent
# The wheel holds templates and styles inside the package; a checkout holds them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
PRODUCTION = production.is_production()
DATA_DIR = environment.data_folder()

DEMO = environment.flag("EVENSHIFT_DEMO")
DEBUG = False
SECRET_KEY = environment.secret_key(DATA_DIR)
ALLOWED_HOSTS = environment.hosts()
SITE_URL = environment.site_url()
OIDC = environment.oidc()
WEB_PROCESSES = environment.web_processes()
METRICS_TOKEN = production.metrics_token()
BEHIND_HTTPS_PROXY = environment.https()
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = BEHIND_HTTPS_PROXY
SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = BEHIND_HTTPS_PROXY
SECURE_REDIRECT_EXEMPT = [r"^(healthz|health|metrics)$"]  # a monitor may go round the proxy
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if BEHIND_HTTPS_PROXY else 0
SILENCED_SYSTEM_CHECKS = [
    "security.W021",  # HSTS preloading binds a whole domain for years, so its owner must choose it
]

INSTALLED_APPS = [
    "rostering",
    "rostering.operations",
    "preferences",
    "accounts",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "django_htmx",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
]

MIDDLEWARE = [
    "csp.middleware.CSPMiddleware",
    "accounts.headers.keep_private",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "rostering.operations.logs.log_requests",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "accounts.middleware.follow_the_reader",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "accounts.guessing.TellToWait",
]

# The demand matrix has a field for each shift, skill and weekday.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

ROOT_URLCONF = "rostering.urls"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static"],
        },
    }
]
FORM_RENDERER = "accounts.forms.renderer.Renderer"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

DATABASES = {"default": environment.database(DATA_DIR)}
# In the database, so that every process counts the same failed sign-ins, with or without Redis.
CACHES: dict[str, dict[str, Any]] = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}

EMAIL_HOST = environment.text("EVENSHIFT_SMTP_HOST")
# What production prints is its log, which is no place for addresses and secret links.
_unsent_mail = "filebased" if PRODUCTION else "console"
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_HOST else _unsent_mail}.EmailBackend"
EMAIL_FILE_PATH = DATA_DIR / "mail"
_smtp_security = environment.choice("EVENSHIFT_SMTP_SECURITY", *environment.SMTP_PORTS)
EMAIL_USE_TLS = _smtp_security == "starttls"
EMAIL_USE_SSL = _smtp_security == "tls"
EMAIL_PORT = environment.smtp_port(_smtp_security)
EMAIL_HOST_USER = environment.text("EVENSHIFT_SMTP_USER")
EMAIL_HOST_PASSWORD = environment.text("EVENSHIFT_SMTP_PASSWORD")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("EVENSHIFT_MAIL_FROM", "Evenshift <evenshift@localhost>")

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if _redis_url := environment.redis_url():
    CELERY_BROKER_URL = _redis_url
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        # Tasks name rows of one database, so installations that share a Redis stay apart.
        "global_keyprefix": f"evenshift:{DATABASES['default']['NAME']}:",
        # A web request must not wait for a Redis that is down.
        "socket_connect_timeout": 0.75,
        "socket_timeout": 0.75,
        "max_retries": 0,
    }
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "rostering.operations.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": str(DATA_DIR / "queue")}
# One more try replaces a connection that has gone stale. Workers and the clock try for ever.
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0, "interval_step": 0}
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "quick"
CELERY_TASK_ROUTES = {"rostering.*.tasks.execute_*": {"queue": "solve"}}
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # keeps no file
CELERY_BEAT_SCHEDULE: dict[str, dict[str, Any]] = {
    "tick": {"task": "rostering.tasks.tick", "schedule": 10, "options": {"expires": 10}}
}

_log_levels = ("info", "warning") if PRODUCTION else ("warning", "info")
LOGGING = logs.configuration(
    level=environment.choice("EVENSHIFT_LOG_LEVEL", *_log_levels, "debug"),
    form=environment.choice("EVENSHIFT_LOG_FORMAT", "json", "plain"),
)

LANGUAGE_CODE = "en-gb"
# Each under its own name, so that it can be found from any other. See docs/languages.md.
LANGUAGES = [
    ("en-gb", "English (23 Dec)"),
    ("en-us", "English, US (Dec 23)"),
    ("nl", "Nederlands (modelvertaling)"),
]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
FORMAT_MODULE_PATH = "rostering.formats"
TIME_ZONE = "UTC"
USE_TZ = True

from accounts.settings import *  # noqa: E402, F403
