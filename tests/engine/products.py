"""Products to test with, built from the compiled tables and not by the judge."""

from decimal import Decimal

from app.engine.configuring.configuration import as_text
from app.engine.snapshot.facts import Amount

MODELS = [
    *("ST1", "STN", "ST2", "ST3", "ST4", "ST", "SK1", "SKP", "SK2", "SK3", "SK5"),
    *(f"MTL-{kind}" for kind in ("PMT", "PMK", "2CC", "2TC", "PCC", "ECC")),
    *(f"STEMFLEX-{kind}" for kind in ("FH1", "TFH", "HH", "FH2", "THH", "RHH")),
]


def inside(limit):
    return limit.high or limit.low or Decimal(1)


def values_of(model, variant):
    choices = {field.name: variant.choices[field.name] for field in model.choice_fields}
    return choices | {f.name: Amount(inside(variant.limits[f.name])) for f in model.number_fields}


def texts_of(model, variant):
    return {name: as_text(value) for name, value in values_of(model, variant).items()}


def code_of(model, variant):
    return model.pattern.print(values_of(model, variant))


def is_listed(model, variant):
    """True if the maker need not confirm the choices, and publishes every limit."""
    asked = any(offer.source and offer.source.on_request for offer in variant.offers.values())
    known = all(variant.limits[field.name].known for field in model.number_fields)
    return known and not asked and not model.on_request


def admits(limit, value):
    if limit.beyond is not None and value >= limit.beyond:
        return False
    too_low = limit.low is not None and value < limit.low and not limit.low_on_request
    too_high = limit.high is not None and value > limit.high and not limit.high_on_request
    return not (too_low or too_high)


def mixed_texts(model, random):
    """A variant's fields, with some taken from other variants."""
    texts = texts_of(model, random.choice(model.variants))
    for name in random.sample(list(texts), random.randint(0, 3)):
        texts[name] = texts_of(model, random.choice(model.variants))[name]
    return texts


def said(result):
    return " ".join(str(finding.message) for finding in result.findings)
