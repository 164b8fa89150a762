"""Standing in for the workers."""

import re

from django.conf import settings

from projects.jobs.work import JOBS
from reports.jobs import MEMOS


def at_once(get_response):
    """Middleware: the memo or the job that a form leads to is done before the reply arrives."""

    def middleware(request):
        response = get_response(request)
        if settings.WORKS_AT_ONCE and (led := re.fullmatch(r"/(memos|jobs)/(\d+)/", response.get("Location", ""))):
            queue = MEMOS if led[1] == "memos" else JOBS
            for row in queue.model.objects.filter(pk=led[2], state="waiting"):
                queue.run(row)
        return response

    return middleware
