import pytest
from django.core.management import call_command
from django.db import IntegrityError

from projects.firms.models import User

pytestmark = pytest.mark.both_databases


def test_an_email_is_stored_in_lower_case(firm):
    assert User.objects.create_user(" Eva@Example.COM ", full_name="Eva", firm=firm).email == "eva@example.com"


def test_the_database_refuses_the_same_email_in_another_case(user):
    with pytest.raises(IntegrityError):
        User.objects.bulk_create([User(email=user.email.upper(), full_name="Otra", firm=user.firm)])


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True)
