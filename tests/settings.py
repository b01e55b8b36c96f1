"""The real settings, on a throwaway data folder and with no outside service."""

import atexit
import os
import shutil
import tempfile

os.environ["TRAINBANK_DATA"] = tempfile.mkdtemp(prefix="trainbank-tests-")
os.environ.pop("DATABASE_URL", None)
os.environ.pop("REDIS_URL", None)
atexit.register(shutil.rmtree, os.environ["TRAINBANK_DATA"], ignore_errors=True)

from trainbank.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each new test client lists every static file
