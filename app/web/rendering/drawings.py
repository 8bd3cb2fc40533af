"""What the templates need to show a product."""

from urllib.parse import quote, urlencode

from markupsafe import Markup

from app.engine.configuring.configuration import Configuration
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Model
from app.geometry.drawing.svg import page_views
from app.geometry.drawing.views import caption
from app.geometry.parts import Product
from app.geometry.product import product_or_reason
from app.geometry.step import step_is_installed
from app.localisation.reader import Reader


class Drawings:
    product_or_reason = staticmethod(product_or_reason)

    def __init__(self, voice: Reader) -> None:
        self.voice, self.caption = voice, caption(voice)

    @property
    def offers_step(self) -> bool:
        return step_is_installed()

    @staticmethod
    def is_drawn(product: object) -> bool:
        return isinstance(product, Product)

    def views(self, product: Product, with_end: bool) -> Markup:
        return Markup(page_views(product, self.voice, with_end=with_end))

    @staticmethod
    def address(file: str, model: Model, config: Configuration | None = None) -> str:
        """Of a picture or a mesh. It holds only what changes the shape, so browsers can keep it."""
        shaping = (Kind.SERIES, Kind.CHOICE, Kind.BORE)
        choices = [
            (name, text)
            for name, text in (config.choices.items() if config else ())
            if config and model.fields[name].kind in shaping and name not in config.flagged
        ]
        return f"/configure/{quote(model.name, safe='')}/{file}" + (
            f"?{urlencode(choices)}" if choices else ""
        )
