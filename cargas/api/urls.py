"""The API, put together. A token is the only way in: a session's cookie opens nothing, so there is no CSRF."""

from http import HTTPStatus

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest
from django.urls import URLPattern, path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.operation import Operation
from ninja.security import HttpBearer

from cargas.api import codes, documents, errors, exports, memos, openapi, projects, revisions
from projects.firms import access, personal_tokens
from projects.firms.limiting import ApiCalls
from projects.firms.models import User
from projects.jobs.apart import IN_HELPER

CALLS = ApiCalls()


class Token(HttpBearer):
    def __call__(self, request: HttpRequest) -> User:
        user: User | None = super().__call__(request)
        if user is None:
            raise errors.ApiError(HTTPStatus.UNAUTHORIZED)
        request.user = user
        if IN_HELPER not in request.META:
            CALLS.count(user)
        return access.member(request)

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return personal_tokens.owner_of(token.strip())


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods by it, so a view's name is public and its module is not."""
        return operation.view_func.__name__


api = Api(
    title="Cargas",
    version="1",
    description="Structural design loads. Make a token on [your profile](/profile/tokens/), and press Authorize.",
    auth=Token(),
    openapi_url=None,
)
for module in (documents, codes, projects, revisions, memos, exports):
    api.add_router("", module.router)
for kind in (Exception, Http404, HttpError, ValidationError):
    api.add_exception_handler(kind, errors.answer)

app_name = "api"
urlpatterns = [
    path("openapi.json", csrf_exempt(openapi.description), {"api": api}, name="openapi"),
    path("docs", csrf_exempt(openapi.docs), name="docs"),
    *(route for route in api.urls[0] if isinstance(route, URLPattern) and route.name != "api-root"),
]
for route in urlpatterns:
    login_not_required(route.callback)
