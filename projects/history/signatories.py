"""The author and the checker, as a revision's memo prints them."""

from projects.firms.models import User
from projects.models import Revision

Signatory = dict[str, str]


def signatories(revision: Revision) -> tuple[Signatory, Signatory | None]:
    """The names are those of the record. Until it is issued, the titles and licence numbers follow the profiles."""
    if revision.issued:
        return revision.made_by, revision.checked_by
    checker = _up_to_date(revision.checked_by, revision.checker_id) if revision.checker_id else None
    return _up_to_date(revision.made_by, revision.author_id), checker


def _up_to_date(recorded: Signatory, user_id: int) -> Signatory:
    title, licence = User.objects.values_list("title", "licence").get(pk=user_id)
    return recorded | {"title": title, "licence": licence}
