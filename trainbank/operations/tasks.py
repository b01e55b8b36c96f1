from django.contrib.sessions.backends.db import SessionStore
from django.core.cache import cache


def clear_expired_sessions() -> None:
    if cache.add("sessions-cleared", True, 3600):
        SessionStore.clear_expired()


SWEEPS = [clear_expired_sessions]
