from datetime import timedelta

import pytest
from django.utils import timezone

from projects import store
from projects.firms.models import Firm, User
from projects.jobs.models import Job
from projects.jobs.queues import Queue
from reports.models import Memo
from tests.editor import building


@pytest.mark.both_databases
@pytest.mark.parametrize(("model", "fields"), [(Job, {"project_version": 1}), (Memo, {"is_draft": True})])
def test_firms_take_turns_and_so_do_the_people_of_a_firm(project, user, colleague, model, fields):
    luis = User.objects.create_user("luis@example.org", full_name="Luis", firm=Firm.objects.create(name="Otra"))
    asked = [(project, user)] * 4 + [(project, colleague)] * 2 + [(store.create(luis, building()), luis)] * 3
    rows = [model.objects.create(project=where, requested_by=who, **fields) for where, who in asked]
    done, start = [], timezone.now() - timedelta(minutes=1)

    def perform(row, finishing):
        done.append(rows.index(row))
        with finishing():
            # These follow one another faster than SQLite's clock ticks.
            row.as_read().update(started=start + timedelta(seconds=len(done)))

    while Queue(model, perform).run_next():
        pass
    assert done == [0, 6, 4, 7, 1, 8, 5, 2, 3]
