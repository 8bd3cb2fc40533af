"""What the templates need to show a drawing."""

from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from markupsafe import Markup

from app.documents import drawing
from app.documents.drawing import Envelope, NoDrawingError
from app.documents.drawing.step import step_is_installed
from app.documents.drawing.views import caption
from app.engine.configuration import Configuration
from app.engine.messages import Message
from app.engine.snapshot import Model
from app.voices.reader import Reader

_PICTURES: WeakKeyDictionary[Model, Markup] = WeakKeyDictionary()


class Drawn(NamedTuple):
    """Measured and drawn once for a page, however often it is shown."""

    envelope: Envelope | None
    section: Markup = Markup()
    both: Markup = Markup()
    #: Why there is no envelope.
    reason: Message | None = None


@lru_cache(maxsize=256)
def _drawn(envelope: Envelope, voice: Reader) -> Drawn:
    section, both = drawing.page_views(envelope, voice)
    return Drawn(envelope, Markup(section), Markup(both))


class Drawings:
    def __init__(self, voice: Reader) -> None:
        self.voice, self.caption = voice, caption(voice)

    @property
    def offers_step(self) -> bool:
        return step_is_installed()

    def of(self, config: Configuration) -> Drawn:
        try:
            envelope = drawing.measure(config)
        except NoDrawingError as error:
            return Drawn(None, reason=error.reason)
        return _drawn(envelope, self.voice)

    def picture(self, model: Model, config: Configuration | None) -> Markup:
        """Of this configuration, else of a middle series. Empty without dimensions."""
        if config:
            envelope = drawing.envelope_of(config)
            return Markup(drawing.picture(envelope) if envelope else "")
        if model not in _PICTURES:
            _PICTURES[model] = self.picture(model, Configuration(model, {}, model.everything))
        return _PICTURES[model]
