"""Which migrations the database has, and applying the rest."""

from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from trainbank.bank.store import load_bank
from trainbank.datafolder import exclusively

Migration = tuple[str, str]  # an app's label and a migration's name


class UnknownSchema(Exception):
    """A later release has migrated the data, and this one could damage it."""


def check_known(loader: MigrationLoader, migrations: set[Migration]) -> None:
    if unknown := migrations - loader.disk_migrations.keys():
        raise UnknownSchema(
            f"it comes from a later release of trainbank (migration {'.'.join(min(unknown))}). "
            "Upgrade trainbank first."
        )


def bring_up_to_date() -> None:
    with exclusively("migrate"):
        loader = MigrationLoader(connection)
        check_known(loader, set(loader.applied_migrations))
        if loader.graph.nodes.keys() - loader.applied_migrations.keys():  # slow even with nothing to do
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        load_bank()
