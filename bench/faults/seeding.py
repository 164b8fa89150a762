"""Run in an installation's environment: makes people and projects, and prints where each person sits."""

import json
import sys
from collections.abc import Iterator
from typing import Any

from cargas import start_django


def seats(alone: int, together: int, rivals: int, authors: int) -> Iterator[dict[str, Any]]:
    from bench.site import Site, lone_engineer
    from loads.rules import all_codes
    from projects import store
    from projects.firms.models import Role, User
    from projects.listing import starting
    from projects.models import Project
    from tests.editor import building

    def seat(user: User, project: Project, number: int) -> dict[str, Any]:
        floor, area = [(floor, area) for floor in store.load(project)["floors"] for area in floor["areas"]][number]
        session = Site("http://127.0.0.1").visitor(user).session
        return {"session": session, "project": project.pk, "floor": floor["id"], "area": area["id"]}

    founder, sample = lone_engineer(), starting.sample(all_codes()["pe-e020"])
    shared = store.create(founder, sample)
    for number in range(alone + together + rivals):
        user = User.objects.create_user(
            f"{number}@example.com", full_name=f"Ingeniera {number}", firm=founder.firm, role=Role.ENGINEER
        )
        if number < alone:
            yield seat(user, store.create(user, sample), 0)
        else:
            yield seat(user, shared, min(number - alone, together))
    # With no colleague to review it, a memo goes straight to its signature.
    author = lone_engineer()
    for _ in range(authors):
        yield seat(author, store.create(author, building()), 0)


if __name__ == "__main__":
    start_django()
    from cargas.database import upgrading

    upgrading.migrate()
    print(json.dumps(list(seats(*map(int, sys.argv[1:])))))
