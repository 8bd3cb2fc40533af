"""Brings the translation files up to date: `python -m app.cli.extract [LANGUAGE]`."""

import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import generate_po

from app.catalogue.admin.texts import Texts, add_texts, catalogue_texts
from app.catalogue.service import seed_catalogue
from app.editables import EDITABLES
from app.engine import Catalogue
from app.localisation.languages import FOLDER, LANGUAGES, SOURCE_LANGUAGE
from app.localisation.reader import DAY, translations
from app.resources import TEMPLATES

COMMAND = "python -m app.cli.extract"
#: What only operators read stays in English. These are the starts of paths.
OPERATORS_ONLY = ("app/backup/", "app/cli/")
_KEYWORDS = {"_": None, "Message": None, "gettext": None, "ngettext": (1, 2)}


def interface_texts() -> Texts:
    root = TEMPLATES.parent
    found: Texts = {
        DAY: {"app/localisation/reader.py"}
    }  # it holds no word, so `add_texts` would drop it
    for method, pattern in (("python", "app/**/*.py"), ("jinja2", "templates/**/*.html")):
        for file in root.glob(pattern):
            place = file.relative_to(root).as_posix()
            if place.startswith(OPERATORS_ONLY):
                continue
            for _line, message, *_rest in extract_from_file(
                method, file, _KEYWORDS, options={"silent": "false"}
            ):
                add_texts(found, place, [message] if isinstance(message, str) else message)
    add_texts(found, "records", _record_texts())
    return found


def _record_texts() -> Iterator[str]:
    """What admins read of each kind of record: its columns' names, hints and choices."""
    for kind in (kind for editable in EDITABLES.values() for kind in editable.kinds.values()):
        for column in (*kind.own_keys, *kind.columns):
            yield from (column.title.template, column.hint)
            yield from (choice.replace("_", " ") for choice in column.choices)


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
