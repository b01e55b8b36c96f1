from django.conf import settings
from django.db import models

from trainbank.bank.models import Variant


class Attempt(models.Model):
    """One press of Check: what was typed, as typed, and the marks that it got."""

    variant = models.ForeignKey(Variant, models.PROTECT, related_name="attempts")
    learner = models.CharField(max_length=32, db_index=True)  # a random id kept in the browser's session
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True)
    answers = models.JSONField()
    marks = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"attempt at {self.variant}"
