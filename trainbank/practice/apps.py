from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class PracticeConfig(AppConfig):
    name = "trainbank.practice"

    def ready(self) -> None:
        from trainbank.practice.exercises import keep_guests_work

        user_logged_in.connect(keep_guests_work)
