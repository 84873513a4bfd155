from django.conf import settings
from django.contrib.sessions.backends import db


class SessionStore(db.SessionStore):
    def get_session_cookie_age(self) -> int:
        """Without "Keep me signed in" it ends by the clock too: a ward's browser never closes."""
        if self.get("_session_expiry") == 0:
            return settings.SHORT_SESSION_AGE
        return super().get_session_cookie_age()

    def create(self) -> None:
        self.clear_expired()  # each sign-in tidies up, so that no job has to
        super().create()
