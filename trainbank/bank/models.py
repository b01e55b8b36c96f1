from functools import cached_property, lru_cache

from django.conf import settings
from django.db import models

import grader
from grader.problems.schema import read_problem

parsed = lru_cache(maxsize=256)(read_problem)


@lru_cache(maxsize=256)
def _worded(text: str, convention: str) -> grader.Problem:
    return parsed(text).in_convention(convention)


class Problem(models.Model):
    slug = models.SlugField(max_length=60, unique=True)  # the problem's public id
    topic = models.CharField(max_length=30)
    current = models.ForeignKey("Revision", models.PROTECT, null=True, related_name="+")
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="problems"
    )
    is_listed = models.BooleanField(default=True)  # otherwise only its author can open it or set it

    def __str__(self) -> str:
        return self.slug


class Revision(models.Model):
    """A problem file as it once stood. It is never changed: an edit makes a new revision."""

    problem = models.ForeignKey(Problem, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    text = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["problem", "number"], name="revision_number")]

    def __str__(self) -> str:
        return f"{self.problem} revision {self.number}"

    @property
    def definition(self) -> grader.Problem:
        return parsed(self.text)

    def worded(self, convention: str) -> grader.Problem:
        """The problem in the convention "i" or "e"; with "", in its own."""
        return _worded(self.text, convention) if convention else self.definition


class Variant(models.Model):
    """A variant that someone has been shown, frozen with its values and its key."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="variants")
    code = models.CharField(max_length=220)
    convention = models.CharField(max_length=1, blank=True)  # an exam's, if not the problem's own
    values = models.JSONField()
    key = models.JSONField()
    mistakes = models.JSONField(default=dict)  # the values that known mistakes lead to, by part
    # Only these open by URL. A code spells out its values, so any other could be an exam's.
    in_practice = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["revision", "code", "convention"], name="variant_code")
        ]

    def __str__(self) -> str:
        return self.code

    @cached_property
    def frozen(self) -> grader.Variant:
        problem = self.revision.worded(self.convention)
        key = {name: self.key[name] for name in problem.parts if name in self.key}  # PostgreSQL reorders JSON
        return grader.Variant(problem, self.code, self.values, key, self.mistakes)
