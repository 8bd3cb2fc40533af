"""The makers' advice that applies to a configuration."""

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _, sentences


def advice_for(config: Configuration) -> list[Message]:
    """What holds for every variant that is still possible."""
    model, figures, found = config.model, config.figures(), []
    for advice in model.rules.advice:
        if config.alive & ~model.where(advice.condition):
            continue
        quoted = (
            _("{label}: {value} (doubtful).", label=Message(figure.label), value=figure.shown)
            if figure.source.note and figure.known
            else _("{label}: {value}.", label=Message(figure.label), value=figure.shown)
            for key, figure in figures.items()
            if key.partition(".")[0] == advice.figures
        )
        found.append(sentences(Message(advice.text), *quoted))
    return found
