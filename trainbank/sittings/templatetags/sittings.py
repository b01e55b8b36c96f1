from django import template

from trainbank.sittings.entries import entries_of

register = template.Library()
register.filter(entries_of)
