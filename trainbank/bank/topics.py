from django.utils.translation import gettext_lazy as _

TOPIC_NAMES = {
    "fixed-axis": _("Fixed-axis trains"),
    "epicyclic": _("Epicyclic trains"),
    "two-speed": _("Two-speed models"),
    "shift-table": _("Gear-shift tables"),
    "closed": _("Closed differentials"),
    "3k": _("3K trains"),
    "double-epicyclic": _("Double epicyclic trains"),
    "torque": _("Torque and efficiency"),
    "change-gears": _("Change gears"),
}
