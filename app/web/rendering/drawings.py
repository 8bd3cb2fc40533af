"""What the templates need to show a drawing."""

from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message
from app.engine.snapshot.model import Model, per_model
from app.geometry.dimensions import Brief, brief_of
from app.geometry.envelope import NoDrawingError
from app.geometry.shapes import envelope_for, envelope_of
from app.geometry.step import step_is_installed
from app.geometry.svg import PageViews, page_views, picture
from app.geometry.views import caption
from app.localisation.reader import Reader


class Drawn(NamedTuple):
    """Measured and drawn once for a page, however often it is shown."""

    views: PageViews | None
    #: Without views, the reason.
    notes: tuple[Message, ...]
    legend: tuple[Message, ...] = ()
    has_phantoms: bool = False


def _draw(brief: Brief, voice: Reader) -> Drawn:
    try:
        envelope = envelope_for(brief)
    except NoDrawingError as error:
        return Drawn(None, (error.reason,))
    views = page_views(envelope, voice)
    return Drawn(views, envelope.notes, envelope.legend, bool(envelope.inner or envelope.rings))


# Apart, so that endless typed bores do not push out the drawings that everyone sees.
_with_bore, _without_bore = lru_cache(maxsize=16)(_draw), lru_cache(maxsize=320)(_draw)


class Drawings:
    def __init__(self, voice: Reader) -> None:
        self.voice, self.caption = voice, caption(voice)

    @property
    def offers_step(self) -> bool:
        return step_is_installed()

    def of(self, config: Configuration) -> Drawn:
        brief = brief_of(config)
        return (_with_bore if brief.has_bore else _without_bore)(brief, self.voice)

    def picture(self, model: Model, config: Configuration | None) -> Markup:
        """Of this configuration, else of a middle series. Empty without dimensions."""
        return _picture(config) if config else _usual_picture(model)


def _picture(config: Configuration) -> Markup:
    envelope = envelope_of(config)
    return Markup(picture(envelope) if envelope else "")


@per_model
def _usual_picture(model: Model) -> Markup:
    return _picture(Configuration(model, {}, model.everything))
