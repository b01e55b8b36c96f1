from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    is_teacher = models.BooleanField(_("teacher"), default=False)


class SetupLink(models.Model):
    """The one-time link that creates the first teacher. Only a hash of its token is kept."""

    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return "set-up link"
