"""The makers' advice that applies to a configuration."""

from functools import lru_cache

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _, sentences


def advice_for(config: Configuration) -> list[Message]:
    """What holds for every variant that is still possible."""
    model, found = config.model, []
    for advice in model.rules.advice:
        if config.alive & ~model.where(advice.condition):
            continue
        if not advice.figures:
            found.append(_plain(advice.text))
            continue
        quoted = (
            _("{label}: {value} (doubtful).", label=Message(figure.label), value=figure.shown)
            if figure.source.note and figure.known
            else _("{label}: {value}.", label=Message(figure.label), value=figure.shown)
            for key, figure in config.figures().items()
            if key.partition(".")[0] == advice.figures
        )
        found.append(sentences(Message(advice.text), *quoted))
    return found


@lru_cache(maxsize=64)
def _plain(text: str) -> Message:
    return sentences(Message(text))
