"""A condition such as `version=W|D|G` in words: “versions W, D and G”."""

from collections.abc import Iterator

from app.engine.language.messages import Message, Part, _, all_of, one_of
from app.engine.snapshot.facts import Condition

HUBS = {"hub1": _("first hub"), "hub2": _("second hub")}
_PLURALS = {
    "series": lambda values: _("series {values}", values=values),
    "version": lambda values: _("versions {values}", values=values),
    "range": lambda values: _("ranges {values}", values=values),
    "length": lambda values: _("lengths {values}", values=values),
    "flange": lambda values: _("flanges {values}", values=values),
    "model": lambda values: _("models {values}", values=values),
}


def in_words(condition: Condition | str) -> Part:
    """
    >>> str(in_words("version=W|D|G; bellows=short"))
    'Versions W, D and G; bellows short'
    """
    try:
        parsed = Condition.parse(condition) if isinstance(condition, str) else condition
    except ValueError:
        return str(condition)
    words, *more = [*_terms(parsed)] or [""]
    for term in more:
        words = _("{first}; {last}", first=words, last=term)
    return words


def _terms(condition: Condition) -> Iterator[Part]:
    for name, values in condition.terms:
        if values[1:] and name in _PLURALS:
            yield _PLURALS[name](all_of(values))
        else:
            field = HUBS.get(name) or Message(name.replace("_", " "))
            yield _("{field} {value}", field=field, value=one_of(values))
