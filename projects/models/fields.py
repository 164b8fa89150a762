"""A column that gives back exactly what it was given, on every database."""

import json
from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper


class ExactJSONField(models.JSONField):
    """Kept as text, so no query can look inside. PostgreSQL's jsonb reorders keys, rewrites numbers and refuses NUL."""

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "text"

    def get_db_prep_value(self, value: Any, connection: BaseDatabaseWrapper, prepared: bool = False) -> str:
        return json.dumps(value, allow_nan=False)
