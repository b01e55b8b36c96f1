from django import template

from trainbank.exams.papers import points_text
from trainbank.exams.printing import points_in_words

register = template.Library()
register.filter(points_text)
register.filter(points_in_words)


@register.filter
def chance(share: float) -> str:
    return "< 0.1%" if 0 < share < 0.001 else f"{share:.1%}" if 0 < share < 0.1 else f"{share:.0%}"
