from django.conf import settings
from django.db import models
from django.utils import timezone

from trainbank.bank.models import Variant


class Exercise(models.Model):
    """One learner's work on one variant. The fields after `revealed` sum up the attempts that count."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="exercises")
    guest = models.CharField(max_length=32, blank=True, db_index=True)  # a random id in the session
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")
    revealed = models.JSONField(default=list)  # the parts whose answers the solution or a hint has shown
    first_scores = models.JSONField(default=dict)  # part: the score of its first answer that could be read
    mistakes = models.JSONField(default=list)  # each is [part, kind, what was first typed]
    tries = models.PositiveIntegerField(default=0)
    answered_at = models.DateTimeField(null=True)  # the first time
    solved_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "variant"], name="exercise_of_user"),
            models.UniqueConstraint(
                fields=["guest", "variant"], condition=models.Q(user=None), name="exercise_of_guest"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user or 'guest'} on {self.variant}"


class Attempt(models.Model):
    """One press of Check: what was typed, as typed, and the marks that it got."""

    exercise = models.ForeignKey(Exercise, models.CASCADE, related_name="attempts")
    answers = models.JSONField()
    marks = models.JSONField()
    revealed = models.JSONField(default=list)  # as it stood then; those parts do not count
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"attempt of {self.exercise}"
