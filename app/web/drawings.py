"""What the templates need to show a drawing."""

from typing import Literal
from weakref import WeakKeyDictionary

from markupsafe import Markup

from app.documents import drawing
from app.documents.drawing import Envelope
from app.documents.drawing.step import step_is_installed
from app.documents.drawing.views import caption
from app.engine.configuration import Configuration
from app.engine.snapshot import Model
from app.voices.reader import Reader

_PICTURES: WeakKeyDictionary[Model, Markup] = WeakKeyDictionary()


class Drawings:
    envelope_of = staticmethod(drawing.envelope_of)
    why_not = staticmethod(drawing.why_no_drawing)

    def __init__(self, voice: Reader) -> None:
        self.voice, self.caption = voice, caption(voice)

    @property
    def offers_step(self) -> bool:
        return step_is_installed()

    def svg(self, envelope: Envelope, view: Literal["both", "section"]) -> Markup:
        return Markup(drawing.svg(envelope, self.voice, standalone=False, view=view))

    def picture(self, model: Model, config: Configuration | None) -> Markup:
        """Of this configuration, else of a middle series. Empty without dimensions."""
        if config:
            envelope = drawing.envelope_of(config)
            return Markup(drawing.picture(envelope) if envelope else "")
        if model not in _PICTURES:
            _PICTURES[model] = self.picture(model, Configuration(model, {}, model.everything))
        return _PICTURES[model]
