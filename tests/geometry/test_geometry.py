"""Envelopes against the printed tables."""

import shutil

import pytest

from app.catalogue.loading import Edition
from app.catalogue.seed.files import read_seed
from app.engine.configuring.judge import configure
from app.engine.language.messages import Message
from app.geometry.drawing.svg import page_views
from app.geometry.product import describe, product_or_reason
from app.localisation.reader import reader_for
from app.resources import SEED
from tests.geometry.products import drawn, every_geometry, every_product


def figures(product):
    return {each.part: each.value and float(each.value) for each in product.dimensions}


def test_a_flanged_limiter(catalogue):
    envelope = (product := drawn(catalogue, "ST1/025/4-15/12/120/25")).envelope
    assert envelope.body == ((0, 230, 318),)
    assert envelope.bores == ((0, 30, 25), (30, 230, 120))
    assert envelope.holes[:3] == (260, 12, 16)
    assert [part.name for part in product.parts] == ["bearings", "flange", "hub", "modules"]
    assert product.parts[-1].added[0].circle[:2] == (270, 6)
    assert figures(product).items() >= {"pilot": 210, "right_hub": 218, "flange": 298}.items()


@pytest.mark.parametrize(
    ("model", "texts", "body"),
    [
        # The flange is wider than the actuation ring, unless the limiter disengages fully.
        ("SK1", {"series": "4.5", "version": "W"}, [(0, 5, 25), (5, 32, 40)]),
        ("SK1", {"series": "4.5", "version": "F"}, [(0, 5, 25), (5, 32, 42)]),
        ("SKP", {"series": "60", "version": "W"}, [(0, 5, 55), (5, 46, 73)]),
        ("SK2", {"series": "80", "version": "F", "length": "129"}, [(0, 129, 98)]),
        ("ST2", {"series": "10"}, [(0, 177, 290), (177, 360, 270)]),
        ("ST4", {"series": "160"}, [(0, 850, 648)]),
        ("ST", {"series": "30"}, [(0, 35, 70), (35, 103, 100)]),
        ("MTL-ECC", {"series": "60", "version": "SP"}, [(0, 20, 57), (20, 96, 73)]),
        ("STEMFLEX-HH", {"series": "25", "length": "206"}, [(0, 206, 223)]),
        (
            "STEMFLEX-FH1",
            {"series": "25", "flange": "14", "length": "93"},
            [(-4.5, 0, 260), (0, 11, 466.7), (11, 93, 260)],
        ),
    ],
)
def test_each_shape(catalogue, model, texts, body):
    assert list(describe(configure(catalogue.models[model], texts)).envelope.body) == body


def test_only_what_has_no_table_has_no_drawing(catalogue):
    undrawn = set()
    for config in every_geometry(catalogue):
        if isinstance(reason := product_or_reason(config), Message):
            assert "has no dimensions" in str(reason)
            undrawn.add(f"{config.model.name}/{config.values['series']}")
    guide_only = {f"{model}/{series}" for model in ("ST2", "ST4") for series in (2, 5, 40, 100)}
    assert undrawn == guide_only | {"ST4/250", "ST3/10", "ST3/25", "ST3/60", "ST3/160"}


def test_every_dimension_is_a_catalogue_figure_or_a_choice(catalogue):
    for config, product in every_product(catalogue):
        known = {key: figure.text for key, figure in config.figures().items()} | config.choices
        for each in product.dimensions:
            assert each.size == float(known[each.key].removeprefix("2 x ")), (config.code, each)


def test_a_partial_configuration_has_figures_only_where_it_is_settled(catalogue):
    def shown(**texts):
        return figures(describe(configure(catalogue.models["SK2"], texts)))

    assert shown() == {"left_bore": None, "right_bore": None}
    assert not {"length", "diameter"} & shown(series="60").keys()
    assert shown(series="60")["left_hub"] == 66
    assert shown(series="60", version="F", length="112")["diameter"] == 83
    bores = shown(series="60", bore1="20", bore2="99")
    assert (bores["left_bore"], bores["right_bore"]) == (20, None)


def test_a_bore_of_unknown_depth_is_not_cut(catalogue):
    texts = {"series": "800", "version": "SP", "bore1": "50", "bore2": "60"}
    product = describe(configure(catalogue.models["MTL-PCC"], texts))
    assert product.envelope.bores == ((153, 201, 60),)
    assert "left_depth" not in figures(product)
    assert next(part for part in product.parts if part.name == "left_hub").schematic


def edited(tmp_path, *edits):
    """The ST1 of a catalogue whose files were changed."""
    shutil.copytree(SEED, seed := tmp_path / "seed")
    for name, old, new in edits:
        file = seed / "rw-st" / name
        text = file.read_text("utf-8")
        assert old in text
        file.write_text(text.replace(old, new), "utf-8")
    return Edition(read_seed(seed)).catalogue.models["ST1"]


def test_nonsense_gives_a_reason(tmp_path):
    model = edited(
        tmp_path,
        ("st1.csv", "183,230,320,410", "0,long,320,410"),
        ("st1.csv", "158,200,275,360", "158,200,999,360"),
        ("st1.csv", "259,298,418,618", "259,298,418,?"),
    )
    reasons = [product_or_reason(configure(model, {"series": s})) for s in model.having["series"]]
    expected = ["“Overall length” is no usable", "no usable", "contradict", "not published"]
    assert [words in str(r) for words, r in zip(expected, reasons, strict=True)] == [True] * 4


def test_the_parts_are_data_and_their_words_are_no_markup(tmp_path):
    model = edited(
        tmp_path,
        ("st1.toml", 'right_depth = "A2"', 'right_depth = "C"'),
        ("st1.csv", "A1,A1,", "A1,<b>,"),
    )
    product = describe(configure(model, {"series": "25"}))
    assert figures(product)["right_depth"] == 155
    assert "<b>" not in page_views(product, reader_for())
