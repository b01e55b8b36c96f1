from django.apps import AppConfig


class ScansConfig(AppConfig):
    name = "trainbank.scans"

    def ready(self) -> None:
        from trainbank.exams.files import PRINTED_FILES
        from trainbank.scans.printing import SHEET_FILES

        PRINTED_FILES.update(SHEET_FILES)
