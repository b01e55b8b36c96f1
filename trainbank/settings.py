"""Settings. All that a site chooses comes from the environment; see docs/deployment.md."""

import gc
from pathlib import Path

from trainbank import environment
from trainbank.datafolder import SECRET_KEY_FILE, data_folder, stored_secret

gc.set_threshold(20_000)  # by default, bulk grading spends a sixth of its time collecting

PACKAGE = Path(__file__).resolve().parent
DATA_FOLDER = data_folder()
REDIS_URL = environment.redis_url()

DEBUG = False
SECRET_KEY = stored_secret(SECRET_KEY_FILE)

# A classroom server is reached by whatever address it has.
ALLOWED_HOSTS = ["*"]
PUBLIC_URL = ""
if _url := environment.public_url():
    PUBLIC_URL = _url.geturl()
    ALLOWED_HOSTS = [_url.netloc.removesuffix(f":{_url.port}"), "localhost", "127.0.0.1", "[::1]"]
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
    if _url.scheme == "https":
        SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
        SECURE_SSL_HOST = _url.netloc
        SECURE_REDIRECT_EXEMPT = [r"^health/?$"]
        SECURE_HSTS_SECONDS = 365 * 24 * 3600
        SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
TRUSTED_PROXY = environment.trusted_proxy(https=PUBLIC_URL.startswith("https:"))
if not PUBLIC_URL.startswith("https:"):  # a browser ignores it over HTTP, and logs an error
    SECURE_CROSS_ORIGIN_OPENER_POLICY = None
CSRF_FAILURE_VIEW = "trainbank.operations.errors.stale_form"

MAX_UPLOAD_BYTES = 500_000_000
DATA_UPLOAD_MAX_NUMBER_FILES = 2000  # a photograph of each answer sheet
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

DATABASES = {"default": environment.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django_htmx",
    "trainbank.accounts",
    "trainbank.answers",
    "trainbank.authoring",
    "trainbank.bank",
    "trainbank.calculator",
    "trainbank.charts",
    "trainbank.classroom",
    "trainbank.courses",
    "trainbank.exams",
    "trainbank.grading",
    "trainbank.operations",
    "trainbank.practice",
    "trainbank.scans",
    "trainbank.sittings",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "trainbank.operations.middleware.content_security_policy",
    "trainbank.operations.assets.AssetMiddleware",
    "trainbank.operations.logs.log_requests",
    "trainbank.operations.middleware.PageCompression",
    "trainbank.operations.middleware.upload_limit",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "trainbank.accounts.middleware.browser_time_zone",
    "trainbank.accounts.middleware.first_password_first",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "trainbank.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "django.template.context_processors.request",
            ]
        },
    }
]

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
SESSION_COOKIE_AGE = 183 * 24 * 3600  # a guest's progress lives in the session
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "problems"

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("zh-hans", "简体中文"), ("zh-hant", "繁體中文")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [PACKAGE / "locale"]
TIME_ZONE = environment.time_zone()

STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE / "static"]
WHITENOISE_USE_FINDERS = True  # served from the installed packages, so nothing needs collecting
WHITENOISE_MAX_AGE = 0  # unless the address names the content
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "trainbank.operations.assets.AssetStorage"},
}

# Rate limits count here. One process serves the site, and a limit must outlive an outage of Redis.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 50_000},
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "trainbank.operations.logs.Formatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    # Each request has a line of ours, with its status and time.
    "loggers": {"waitress.queue": {"level": "ERROR"}, "django.request": {"level": "ERROR"}},
}
