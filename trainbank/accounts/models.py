from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    is_teacher = models.BooleanField(_("teacher"), default=False)
    name = models.CharField(_("name"), max_length=100, blank=True)
    first_password_seed = models.CharField(max_length=32, blank=True)  # until they choose their own

    def set_password(self, raw_password: str | None) -> None:
        super().set_password(raw_password)
        self.first_password_seed = ""

    @property
    def teaches(self) -> bool:
        return self.is_teacher or self.is_superuser

    @property
    def shown_name(self) -> str:
        return self.name or self.username


class SetupLink(models.Model):
    """The one-time link that creates the first teacher. Only a hash of its token is kept."""

    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return "set-up link"
