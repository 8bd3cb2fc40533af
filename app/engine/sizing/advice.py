"""The makers' advice and instructions that apply to a configuration, in our own words."""

from collections.abc import Iterator

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _, sentences
from app.engine.snapshot.facts import Figure, Status
from app.engine.snapshot.sizing_reference import TOPICS, Advice


def advice_for(config: Configuration) -> list[Message]:
    """What holds for every variant that is still possible."""
    return [words for advice, words in _applying(config) if not advice.topic]


def instructions_for(config: Configuration) -> list[tuple[Message, list[Message]]]:
    """Each topic's title with its texts. The last names the source, and says what governs."""
    found = [(advice, words) for advice, words in _applying(config) if advice.topic]
    if not found:
        return []
    topics = [(title, [w for a, w in found if a.topic == topic]) for topic, title in TOPICS.items()]
    source = _(
        "This is our summary of {documents}. The manual that {maker} supplies governs.",
        documents="; ".join(dict.fromkeys(advice.document for advice, _words in found)),
        maker=config.model.family.maker,
    )
    return [*(topic for topic in topics if topic[1]), (_("Source"), [source])]


def _applying(config: Configuration) -> Iterator[tuple[Advice, Message]]:
    model, figures = config.model, config.figures()
    for advice in model.rules.advice:
        specials, keys = advice.condition.values("special"), advice.figures.split()
        if specials and not set(specials).intersection(config.specials):
            continue
        if not config.alive & ~model.where(advice.condition.without("special")):
            named = (
                f for key, f in figures.items() if key in keys or key.partition(".")[0] in keys
            )
            yield advice, sentences(Message(advice.text), *map(_quoted, named))


def _quoted(figure: Figure) -> Message:
    """A note on a value that stands as printed is there to cast doubt on it."""
    label, value = Message(figure.label), figure.shown
    if figure.source.note and figure.source.status is Status.PRINTED:
        return _("{label}: {value} (doubtful).", label=label, value=value)
    return _("{label}: {value}.", label=label, value=value)
