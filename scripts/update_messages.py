"""Brings the .po files up to date with the source, without GNU gettext. Run by `make messages`."""

import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po, write_po
from django.conf import settings
from django.utils.translation import templatize

ROOT = Path(__file__).resolve().parents[1]
CATALOGUES = {
    name: ROOT / f"trainbank/locale/{name}/LC_MESSAGES/django.po" for name in ("zh_Hans", "zh_Hant")
}


def extracted() -> Catalog:
    """Every message that a page or a paper can show. The command line speaks English only."""
    catalog = Catalog()
    keywords = {**DEFAULT_KEYWORDS, "Message": (2,), "gettext_noop": None}
    paths = [*ROOT.glob("grader/**/*.py"), *ROOT.glob("trainbank/**/*.py"), *ROOT.glob("trainbank/**/*.html")]
    for path in sorted(path for path in paths if path.parent.name != "cli"):
        source = path.read_text(encoding="utf-8")
        if path.suffix == ".html":
            source = "\n".join(line.strip() for line in templatize(source).splitlines())
        for _, message, _, _ in extract("python", io.BytesIO(source.encode()), keywords):
            catalog.add(message)
    return catalog


def main() -> None:
    settings.configure()
    for name, path in CATALOGUES.items():
        catalog = read_po(io.BytesIO(path.read_bytes()), locale=name)
        catalog.update(extracted(), no_fuzzy_matching=True, update_creation_date=False)
        with path.open("wb") as file:
            write_po(file, catalog, width=0, sort_output=True, ignore_obsolete=True)


if __name__ == "__main__":
    main()
