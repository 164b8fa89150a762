"""The comments on earlier revisions that a revision has still to answer."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.models import Remark, Revision


def open_before(revision: Revision) -> QuerySet[Remark]:
    """A comment is open until a later revision, whose page showed it, is approved, or issued with no checker."""
    earlier = Remark.objects.filter(revision__project=revision.project_id, revision__lt=revision.pk)
    approval = Q(kind=Remark.Kind.APPROVE, revision__checker__isnull=False)
    lone_issue = Q(kind=Remark.Kind.ISSUE, revision__checker__isnull=True)
    closing = earlier.filter(approval | lone_issue, revision__gt=OuterRef("revision"), pk__gt=OuterRef("pk"))
    return earlier.exclude(text="").filter(~Exists(closing)).select_related("revision").order_by("revision_id", "pk")
