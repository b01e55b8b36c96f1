from django import template

from trainbank.exams.papers import points_text

register = template.Library()
register.filter("points", points_text)
