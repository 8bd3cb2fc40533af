"""What the templates need to show a drawing."""

from markupsafe import Markup

from app.engine.configuring.configuration import Configuration
from app.engine.snapshot.model import Model
from app.geometry import shapes, svg
from app.geometry.envelope import Envelope
from app.geometry.step import step_is_installed
from app.geometry.views import caption
from app.localisation.reader import Reader


class Drawings:
    envelope_of = staticmethod(shapes.envelope_of)
    why_not = staticmethod(shapes.why_no_drawing)

    def __init__(self, voice: Reader) -> None:
        self.voice, self.caption = voice, caption(voice)

    @property
    def offers_step(self) -> bool:
        return step_is_installed()

    def views(self, envelope: Envelope, with_end: bool) -> Markup:
        return Markup(svg.page_views(envelope, self.voice, with_end=with_end))

    def picture(self, model: Model, config: Configuration | None) -> Markup:
        """Of this configuration, else of a middle series. Empty without dimensions."""
        envelope = shapes.envelope_of(config or Configuration(model, {}, model.everything))
        return Markup(svg.picture(envelope) if envelope else "")
