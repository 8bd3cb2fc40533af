"""Short ways to size a duty, and to check one product against it."""

from app.engine.configuring.judge import configure
from app.engine.sizing.answer import size
from app.engine.sizing.assessment import assess_configuration
from app.engine.sizing.duty import read_duty


def pairs(text):
    """`a=1 b=x_y` as a dict."""
    return dict(pair.split("=") for pair in text.split())


def sized(catalogue, duty="", **more):
    return size(catalogue, read_duty(catalogue, pairs(duty) | more))


def proposed(catalogue, model, duty="", **more):
    sizing = sized(catalogue, duty, models=model, **more)
    assert sizing.candidates, str(sizing.rejected[0].reason)
    return sizing.candidates[0]


def configured(catalogue, product):
    """From `ST2 series=10 range=2-10`."""
    model, _, choices = product.partition(" ")
    return configure(catalogue.models[model], pairs(choices), imply=True)


def assessed(catalogue, product, duty="", **more):
    found = read_duty(catalogue, pairs(duty) | more)
    return assess_configuration(catalogue, configured(catalogue, product), found)


def outcome(assessment, name):
    """Of the check with this name; None if there is none."""
    return next((check.outcome for check in assessment.checks if check.name == name), None)


def said(messages):
    return " ".join(str(getattr(m, "message", m)) for m in messages).replace("\xa0", " ")
