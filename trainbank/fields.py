"""What several apps' forms share."""

from datetime import datetime
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from trainbank.tables.reading import MAX_BYTES, File

_YEARS = range(2000, 2200)  # far beyond these, a change of time zone overflows


class MomentField(forms.DateTimeField):
    """A date and a time, in the browser's zone."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")

    def validate(self, value: Any) -> None:
        super().validate(value)
        if isinstance(value, datetime) and value.year not in _YEARS:
            raise forms.ValidationError(self.error_messages["invalid"])


def uploaded(upload: "UploadedFile[bytes]") -> File:
    """One byte past the limit is enough for a reader to refuse the file."""
    return File(upload.name or "", upload.read(MAX_BYTES + 1))
