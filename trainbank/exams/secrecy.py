"""What practice must keep closed."""

from trainbank.exams.models import PaperQuestion


def held_codes(problem_id: int) -> set[str]:
    """The codes of a problem's variants that are on the papers of an exam not yet released."""
    held = PaperQuestion.objects.filter(question__revision__problem=problem_id, paper__exam__released_at=None)
    return set(held.values_list("variant__code", flat=True))
