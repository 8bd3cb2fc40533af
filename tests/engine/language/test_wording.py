from app.engine import Level, check_code
from app.engine.configuring.judge import configure
from app.engine.configuring.options import OpenField


def test_a_conflict_never_denies_a_combination_that_is_made(catalogue):
    # SK2/200 is made in version F, but only from 80 Nm up.
    model = catalogue.models["SK2"]
    config = configure(model, {"version": "F", "torque": "35"})
    options = {o.value: o for o in OpenField(config, model.fields["series"]).options()}
    expected = "To suit the other choices, it would change version from F to W."
    assert str(options["200"].reason) == expected


def test_a_tiny_bore_without_a_printed_minimum_gets_a_warning(catalogue):
    result = check_code(catalogue, "STEMFLEX-FH1-25-60-14-93-2.25")
    assert result.verdict == "valid"
    assert [(f.level, f.field) for f in result.findings] == [(Level.WARNING, "bore")]
