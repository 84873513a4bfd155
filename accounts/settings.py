"""How people sign in. The project's settings take these over."""

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["accounts.authentication.Backend"]
LOGIN_URL = LOGOUT_REDIRECT_URL = "account_login"
LOGIN_REDIRECT_URL = "start"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60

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
