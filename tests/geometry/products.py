"""Configurations to draw."""

from app.engine import check_code
from app.engine.configuring.judge import configure
from app.geometry.parts import Product
from app.geometry.product import describe, product_or_reason


def drawn(catalogue, code):
    result = check_code(catalogue, code)
    assert result.errors == []
    return describe(result.configuration)


def every_geometry(catalogue):
    """Each set of dimensions of each model, with its smallest and its largest bores."""
    for model in catalogue.models.values():
        distinct = {(id(v.figures), v.choices.get("length")): v for v in model.variants}
        for variant in distinct.values():
            choices = {n: v for n, v in variant.choices.items() if n in model.pattern.by_field}
            for end in ("low", "high"):
                numbers = {n: str(getattr(limit, end) or 5) for n, limit in variant.limits.items()}
                yield configure(model, choices | numbers)


def every_product(catalogue):
    """Each of those that has dimensions, with its configuration."""
    for config in every_geometry(catalogue):
        if isinstance(product := product_or_reason(config), Product):
            yield config, product
