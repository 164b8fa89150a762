"""Keeping a person's key and password off the disk, and out of logs and error reports."""

import io
import traceback
from collections.abc import Callable, Mapping
from typing import TypeVar

from django.core.files.uploadedfile import InMemoryUploadedFile
from django.core.files.uploadhandler import FileUploadHandler, SkipFile
from django.http import HttpRequest
from django.views.debug import SafeExceptionReporterFilter

from loads.messages import InvalidError

Result = TypeVar("Result")


class SigningError(Exception):
    """Stands for an unforeseen error: its kind and where it happened, without its message or variables."""


def discreetly(work: Callable[[], Result]) -> Result:
    """What `work` raises is raised anew, cut off from the frames and the earlier errors, which hold the secrets."""
    try:
        return work()
    except InvalidError as error:
        bare: Exception = type(error)(str(error.cause))
    except Exception as error:
        bare = SigningError(f"{type(error).__name__} at\n{''.join(traceback.format_tb(error.__traceback__))}")
    raise bare


class AlwaysHiding(SafeExceptionReporterFilter):
    """Django's own filter hides nothing in debug mode."""

    def is_active(self, request: HttpRequest | None) -> bool:
        return True


class MemoryOnly(FileUploadHandler):
    """Keeps one file for each of the given fields, up to a byte more than its limit, so that it can be refused."""

    def __init__(self, limits: Mapping[str, int]) -> None:
        super().__init__()
        self._limits = dict(limits)

    def new_file(self, field_name: str, *args: object, **kwargs: object) -> None:
        if field_name not in self._limits:
            raise SkipFile
        self._field, self._most, self._kept = field_name, self._limits.pop(field_name) + 1, io.BytesIO()

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        self._kept.write(raw_data[: self._most - self._kept.tell()])

    def file_complete(self, file_size: int) -> InMemoryUploadedFile:
        size = self._kept.tell()
        self._kept.seek(0)
        return InMemoryUploadedFile(self._kept, self._field, self._field, None, size, None)
