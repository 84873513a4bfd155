"""How people sign in, and what guards them: see docs/security.md. The project takes these over."""

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["accounts.authentication.Backend"]
LOGIN_URL = LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "start"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60
SESSION_ENGINE = "accounts.sessions"
SESSION_COOKIE_AGE = 14 * 24 * 60 * 60
SHORT_SESSION_AGE = 12 * 60 * 60

_OWN = ["script-src", "style-src", "img-src", "connect-src", "manifest-src", "form-action"]
_NOTHING = ["default-src", "object-src", "base-uri", "frame-ancestors"]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": dict.fromkeys(_NOTHING, ("'none'",)) | dict.fromkeys(_OWN, ("'self'",))
}
# The address of an invitation or a reset is a secret, which no other site may be told.
SECURE_REFERRER_POLICY = "same-origin"

_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["name", "email"]},
    },
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]

ACCOUNT_ADAPTER = "accounts.authentication.Adapter"
ACCOUNT_FORMS = {
    "login": "accounts.forms.signing_in.SignInForm",
    "reauthenticate": "accounts.forms.signing_in.ConfirmPasswordForm",
    "change_password": "accounts.forms.signing_in.ChangePasswordForm",
    "reset_password_from_key": "accounts.forms.signing_in.NewPasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
# A hospital has one network address. The account's limit ("key") comes first, so that tries which
# it has refused do not count against the address. Wrong two-factor codes are "login_failed" too.
ACCOUNT_RATE_LIMITS = {
    "login": "600/m/ip",
    "login_failed": "5/5m/key,100/5m/ip",
    "reset_password": "3/5m/key,100/5m/ip",
    "reset_password_from_key": "100/m/ip",
    "change_password": "10/5m/user",
}

SOCIALACCOUNT_ADAPTER = "accounts.provider.Adapter"
SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"provider_class": "accounts.provider.Provider"}}

MFA_ADAPTER = "accounts.two_factor.Adapter"
MFA_FORMS = {
    "authenticate": "accounts.forms.two_factor.SignInCodeForm",
    "reauthenticate": "accounts.forms.two_factor.ConfirmCodeForm",
    "activate_totp": "accounts.forms.two_factor.FirstCodeForm",
}
MFA_ALLOW_UNVERIFIED_EMAIL = True  # no address is verified here
MFA_TOTP_ISSUER = "Evenshift"
MFA_TOTP_TOLERANCE = 1  # a code that changes while it is typed still counts
