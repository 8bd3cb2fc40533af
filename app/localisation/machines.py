"""Machines by their names in any language. An address holds the English one."""

from collections.abc import Iterator
from dataclasses import replace

from app.engine.snapshot.sizing_reference import Machine, Reference, words_of
from app.localisation.languages import LANGUAGES
from app.localisation.reader import Reader, reader_for


def in_each_language(reference: Reference) -> Iterator[Reference]:
    for language in LANGUAGES:
        say = reader_for(language).translate
        worded = [
            replace(
                m,
                name=say(m.name),
                industry=say(m.industry),
                everyday_names=(*map(say, m.everyday_names),),
            )
            for m in reference.machines
        ]
        yield replace(reference, machines=worded)


def find_machines(reference: Reference, text: str) -> list[Machine]:
    """Those that the text names; or else the nearest; or else any with a similar word."""
    by_key = {machine.key: machine for machine in reference.machines}
    languages = list(in_each_language(reference)) if text else []
    for search in (Reference.find_machines, Reference.nearest_machines, Reference.similar_machines):
        for worded in languages:
            if found := search(worded, text):
                return [by_key[machine.key] for machine in found]
    return []


def in_english(reference: Reference, text: str) -> str:
    """Text that the engine finds, or that leaves the load in doubt, stays as it is."""
    if not text or reference.find_machines(text) or reference.nearest_machines(text):
        return text
    by_key = {machine.key: machine for machine in reference.machines}
    for worded in in_each_language(reference):
        found = worded.find_machines(text)
        if len({(machine.load, machine.holds_load) for machine in found}) == 1:
            return reader_for().say(by_key[found[0].key].full_name)
        for machine in worded.nearest_machines(text):
            names = zip(machine.everyday_names, by_key[machine.key].everyday_names, strict=True)
            return next((own for name, own in names if words_of(name) == words_of(text)), text)
    return text


def in_own_words(reference: Reference, voice: Reader, text: str) -> str:
    english = reader_for()
    named = (m.full_name for m in reference.machines if english.say(m.full_name) == text)
    everyday = any(text in machine.everyday_names for machine in reference.machines)
    return voice.say(next(named, voice.translate(text) if everyday else text))
