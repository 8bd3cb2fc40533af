"""The SVG, as it is written."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from app.geometry.drawing.svg import page_views, svg
from app.geometry.drawing.views import FONT, text_width
from app.localisation.reader import reader_for
from tests.geometry.products import drawn, every_product

TEXT = "{http://www.w3.org/2000/svg}text"


def labels(root):
    """Each dimension's text with its left, top, right and bottom."""
    for view in root.iterfind("*[@transform]"):
        shift = float(re.fullmatch(r"translate\((.*)\)", view.get("transform"))[1])
        for text in view.iter(TEXT):
            half = text_width(text.text) / 2
            if turned := text.get("transform"):
                x, y, _angle = map(float, re.findall(r"-?[\d.]+", turned))
                x += shift
                yield text.text, x - FONT * 0.85, y - half, x + FONT * 0.25, y + half
            else:
                x, y = float(text.get("x")) + shift, float(text.get("y"))
                yield text.text, x - half, y - FONT * 0.85, x + half, y + FONT * 0.25


@pytest.mark.parametrize("units", ["metric", "us"])
def test_labels_never_overlap_or_leave_the_sheet(catalogue, units):
    for product in {product for _config, product in every_product(catalogue)}:
        root = ElementTree.fromstring(svg(product, reader_for("en", units)))
        boxes = list(labels(root))
        assert len(boxes) == len(product.dimensions)
        x, y, width, height = map(float, root.get("viewBox").split())
        for _text, left, top, right, bottom in boxes:
            assert x <= left < right <= x + width, product.title
            assert y <= top < bottom <= y + height, product.title
        for a, b in combinations(boxes, 2):
            assert a[3] <= b[1] or b[3] <= a[1] or a[4] <= b[2] or b[4] <= a[2], product.title


@pytest.mark.parametrize(
    ("language", "units", "expected"),
    [
        ("en", "metric", {"A1 230", "B Ø318", "D Ø120.5 F7", "E Ø210 H7"}),
        ("en", "us", {"A1 9.055", "D Ø4.744 F7"}),
        ("de", "metric", {"D Ø120,5 F7"}),
    ],
)
def test_figures_are_in_the_readers_voice(catalogue, language, units, expected):
    product = drawn(catalogue, "ST1/025/4-15/12/120.5/25")
    root = ElementTree.fromstring(svg(product, reader_for(language, units)))
    assert {label[0] for label in labels(root)} >= expected


def test_a_file_needs_no_style_sheet_and_a_page_has_no_inline_style(catalogue):
    product = drawn(catalogue, "ST1/025/4-15/12/120/25")
    file, page = svg(product, reader_for()), page_views(product, reader_for())
    assert "Not a production drawing" in file
    assert not re.search("class=|style", file)
    assert not re.search("style|stroke", page)
