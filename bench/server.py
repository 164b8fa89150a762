"""`cargas serve` with one more page, the barest that a signed-in user can write a row with."""

import sys

from django.http import HttpRequest, HttpResponse
from django.urls import path

from cargas import cli, start_django


def bare(request: HttpRequest) -> HttpResponse:
    from projects.firms import access
    from projects.firms.models import Firm

    Firm.objects.filter(pk=access.member(request).firm_id).update(address=request.POST["text"])
    return HttpResponse("<!doctype html><title>Saved</title>")


if __name__ == "__main__":
    start_django()
    from cargas.urls import urlpatterns

    urlpatterns.append(path("bare/", bare))
    sys.exit(cli.main())
