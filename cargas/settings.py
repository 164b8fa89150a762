"""Settings. What differs between installations comes from DATABASE_URL and CARGAS_* environment variables."""

import os
from datetime import timedelta
from pathlib import Path

from cargas import database
from cargas.installation import datadir, environment, logs, mail, public

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = datadir.prepare()

SECRET_KEY = os.environ.get("CARGAS_SECRET_KEY") or datadir.secret_key(DATA_DIR)
SIGNING_IDENTITY = datadir.signing_identity()
DEBUG = public.debug()
PUBLIC_URL = public.url()
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *os.environ.get("CARGAS_ALLOWED_HOSTS", "").replace(",", " ").split(),
    *([public.host()] if PUBLIC_URL else []),
]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
CSRF_FAILURE_VIEW = "cargas.serving.middleware.csrf_failure"

# An https address means production. Waitress learns each request's scheme from the proxy.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = public.is_https()
SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://") if SECURE_SSL_REDIRECT else None
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if SECURE_SSL_REDIRECT else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = SECURE_SSL_REDIRECT
# Some addresses are secrets, and no other site may learn them. Switching language needs the referrer within ours.
SECURE_REFERRER_POLICY = "same-origin"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    },
}

_mail = mail.server()
MAIL_IS_CONFIGURED = bool(_mail.host)
EMAIL_HOST = _mail.host
EMAIL_PORT = _mail.port
EMAIL_HOST_USER = _mail.user
EMAIL_HOST_PASSWORD = _mail.password
EMAIL_USE_TLS = _mail.security == "starttls"
EMAIL_USE_SSL = _mail.security == "tls"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = SERVER_EMAIL = _mail.sender

INSTALLED_APPS = [
    # Ours first, so that our translation of a word wins over Django's.
    "projects.firms",
    "projects",
    "projects.jobs",
    "reports",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "whitenoise.runserver_nostatic",
    "django.contrib.staticfiles",
    "django_htmx",
    "axes",
    "csp",
    # For its copy of Swagger UI.
    "ninja",
]

MIDDLEWARE = [
    "cargas.serving.activity.RequestLogMiddleware",
    # Before any that answers, so that redirects and static files carry the policy too.
    "csp.middleware.CSPMiddleware",
    "cargas.serving.health.HealthMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "cargas.serving.middleware.CompressedPagesMiddleware",
    "cargas.serving.outages.OutageMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "cargas.serving.middleware.ChosenLanguageMiddleware",
    "cargas.api.middleware.ApiRepliesMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "cargas.serving.middleware.HtmxLoginRequiredMiddleware",
    # After those that may turn a form away.
    "cargas.serving.middleware.FormReceiptMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "cargas.serving.throttling.TooManyMiddleware",
]

ROOT_URLCONF = "cargas.urls"
WSGI_APPLICATION = "cargas.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "projects.firms.access.rights",
            ],
        },
    },
]

DATABASES = {"default": database.configured(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEMO_SECONDS = environment.whole_number("CARGAS_MEMO_SECONDS", 600)
API_CALLS_A_MINUTE = environment.whole_number("CARGAS_API_CALLS_PER_MINUTE", 1200)

AUTH_USER_MODEL = "firms.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AXES_HANDLER = "axes.handlers.database.AxesDatabaseHandler"
# The pair: by address alone one person would lock out an office, and by email alone anybody could lock out anybody.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "cargas.serving.throttling.email_of"
AXES_LOCKOUT_CALLABLE = "cargas.serving.throttling.locked_out"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
LOGIN_URL = "firms:login"
LOGIN_REDIRECT_URL = "projects:list"
LOGOUT_REDIRECT_URL = "firms:login"
# Cookies are shared by every port of a host, and other Django sites run on localhost too.
SESSION_COOKIE_NAME = "cargas_session"

LANGUAGE_CODE = "es"
LANGUAGES = [("es", "Español"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_SAMESITE = "Lax"
FORMAT_MODULE_PATH = "cargas.formats"
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = environment.name()

# Cells that are pasted may be as large as a file, and their preview has a field for each column and question.
DATA_UPLOAD_MAX_MEMORY_SIZE = 26 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Files are served from where they lie, so an installation needs no collectstatic.
WHITENOISE_USE_FINDERS = True
# Their names carry no hash, so browsers must revalidate them after an upgrade.
WHITENOISE_MAX_AGE = 0

LOGGING = logs.configured()
