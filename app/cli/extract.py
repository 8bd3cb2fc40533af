"""Brings the translation files up to date: `python -m app.cli.extract [LANGUAGE]`."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TypeAlias

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import generate_po

from app.catalogue.service import seed_catalogue
from app.engine import Catalogue
from app.engine.snapshot.facts import Figure
from app.engine.snapshot.model import Model
from app.localisation.reader import DAY, FOLDER, LANGUAGES, SOURCE_LANGUAGE, US_UNITS, translations
from app.resources import TEMPLATES

#: Each text, with the places where it stands.
Texts: TypeAlias = dict[str, set[str]]

COMMAND = "python -m app.cli.extract"
#: What only admins read stays in English. These are the starts of paths.
ADMIN_ONLY = (
    "app/backup/",
    "app/catalogue/",
    "app/cli/",
    "app/history/",
    "app/import_export/",
    "app/prices/",
    "app/web/accounts/admin.py",
    "app/web/admin/",
    "templates/accounts/user",
    "templates/admin/",
    "templates/prices/",
)
PLACEHOLDER = re.compile(r"\{\w*\}|%\(\w+\)[sd]")
_KEYWORDS = {"_": None, "Message": None, "gettext": None, "ngettext": (1, 2)}
#: Codes, symbols and numbers have no such letters. The reader words `max 60` itself.
_WORD = re.compile(r"\b(?!max \d)[A-Za-z]*[A-Za-z][a-z]")
#: The one document whose title is translated, as it is none.
_OUR_OWN = "Our assumption"
_SYMBOLS = {*US_UNITS, *US_UNITS.values()}


def interface_texts() -> Texts:
    root = TEMPLATES.parent
    found: Texts = {
        DAY: {"app/localisation/reader.py"}
    }  # it holds no word, so `_add` would drop it
    for method, pattern in (("python", "app/**/*.py"), ("jinja2", "templates/**/*.html")):
        for file in root.glob(pattern):
            place = file.relative_to(root).as_posix()
            if place.startswith(ADMIN_ONLY):
                continue
            for _line, message, *_rest in extract_from_file(
                method, file, _KEYWORDS, options={"silent": "false"}
            ):
                _add(found, place, [message] if isinstance(message, str) else message)
    return found


def catalogue_texts(catalogue: Catalogue) -> Texts:
    found: Texts = {}
    for model in catalogue.models.values():
        _add(found, model.family.key, _of_model(model))
    for accessory in catalogue.accessories.values():
        _add(found, "accessories", (accessory.title, accessory.description))
        for _condition, figure in accessory.figures:
            _add(found, "accessories", _of_figure(figure))
    for table in catalogue.reference.factors.values():
        _add(found, "factors", (table.title, *(entry.source.note for entry in table.entries)))
    _add(found, "factors", (_OUR_OWN,))
    for machine in catalogue.reference.machines:
        _add(found, "machines", (machine.name, machine.industry, *machine.everyday_names))
    return found


def _of_model(model: Model) -> Iterator[str]:
    yield from (model.family.title, model.family.summary)
    yield from (model.title, model.description, model.choose_when, model.on_request)
    for field in model.fields.values():
        yield from (field.label, field.step, field.hint, field.unit)
        for option in field.options:
            yield from (option.label, option.description)
    for table in model.tables:
        yield table.title
        for row in table.rows:
            yield from (row.label, row.unit)
            for cell in row.cells:
                yield from (cell.text, cell.source.note)
    for variant in model.variants:
        yield from (offer.source.note for offer in variant.offers.values() if offer.source)
        for limits in (variant.limits, *variant.special_limits.values()):
            yield from (limit.source.note for limit in limits.values())
        for figures in (variant.figures, *variant.special_figures.values()):
            for figure in figures.values():
                yield from _of_figure(figure)
    yield from (fit.source.note for fit in model.fits)
    yield from (advice.text for advice in model.rules.advice)


def _of_figure(figure: Figure) -> tuple[str, ...]:
    return figure.label, figure.unit, figure.text, figure.source.note


def _add(found: Texts, place: str, texts: Iterable[str | None]) -> None:
    for text in set(texts):
        if text and text not in _SYMBOLS and _WORD.search(PLACEHOLDER.sub("", text)):
            found.setdefault(text, set()).add(place)


def all_texts(catalogue: Catalogue) -> dict[str, Texts]:
    """By file name. A text has one translation, so it stands in one file."""
    interface = interface_texts()
    own = {text: at for text, at in catalogue_texts(catalogue).items() if text not in interface}
    return {"interface.po": interface, "catalogue.po": own}


def write(file: Path, texts: Texts, known: Mapping[str, str]) -> None:
    entries = Catalog()
    for text in sorted(texts, key=lambda text: (text.casefold(), text)):
        entries.add(text, known.get(text, ""), [(place, 0) for place in sorted(texts[text])])
        entries[text].flags.clear()
    # Babel's own header holds dates, which would change with every run.
    body = "".join(generate_po(entries, width=100, omit_header=True))
    header = f'"Language: {file.parent.name}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"'
    file.parent.mkdir(exist_ok=True)
    file.write_text(f'msgid ""\nmsgstr ""\n{header}\n\n{body.rstrip()}\n', "utf-8", newline="\n")


def main(languages: list[str]) -> None:
    for language in languages:
        try:
            known_code = Locale.parse(language).language == language != SOURCE_LANGUAGE
        except (ValueError, UnknownLocaleError):
            known_code = False
        if not known_code:
            sys.exit(f"Usage: {COMMAND} [LANGUAGE], with a code such as de or fr.")
    files = all_texts(seed_catalogue())
    for language in languages or LANGUAGES[1:]:
        known = translations(language)
        for name, texts in files.items():
            write(FOLDER / language / name, texts, known)
            missing = sorted(texts.keys() - known.keys())
            print(f"{language}/{name}: {len(missing)} of {len(texts)} untranslated")
            for text in missing:
                print(f"  {text}")


if __name__ == "__main__":
    main(sys.argv[1:])
