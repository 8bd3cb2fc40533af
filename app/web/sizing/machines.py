"""Machines by their names in any language. An address holds the English one."""

from collections.abc import Iterator
from dataclasses import replace

from app.engine.snapshot.sizing_reference import Machine, Reference
from app.localisation.reader import LANGUAGES, Reader, reader_for


def _searches(reference: Reference, text: str) -> Iterator[list[Machine]]:
    by_key = {machine.key: machine for machine in reference.machines}
    for language in LANGUAGES:
        say = reader_for(language).translate
        worded = [replace(m, name=say(m.name), industry=say(m.industry)) for m in by_key.values()]
        yield [by_key[m.key] for m in replace(reference, machines=worded).find_machines(text)]


def find_machines(reference: Reference, text: str) -> list[Machine]:
    return next(filter(None, _searches(reference, text)), []) if text else []


def in_english(reference: Reference, text: str) -> str:
    """Text that the engine finds, or that leaves the load in doubt, stays as it is."""
    if not text or reference.find_machines(text):
        return text
    found = find_machines(reference, text)
    agreed = len({(machine.load, machine.holds_load) for machine in found}) == 1
    return reader_for().say(found[0].full_name) if agreed else text


def in_own_words(reference: Reference, voice: Reader, text: str) -> str:
    english = reader_for()
    named = (m.full_name for m in reference.machines if english.say(m.full_name) == text)
    return voice.say(next(named, text))
