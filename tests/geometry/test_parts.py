"""Every variant's parts, as solids."""

import json
import struct
from itertools import combinations

import pytest
from manifold3d import Error, Manifold, OpType

from app.geometry.drawing.picture import picture
from app.geometry.mesh import glb, solid_of
from app.geometry.parts import MATERIALS, Part
from app.geometry.product import FORMS, likeness, sketch
from tests.geometry.products import drawn, every_product


def test_parts_are_closed_apart_and_inside_the_envelope(catalogue, monkeypatch):
    monkeypatch.setattr("app.geometry.mesh._SEGMENTS", 24)
    monkeypatch.setattr("app.geometry.mesh._SMALL_SEGMENTS", 4)
    distinct = {product.dimensions: product for _config, product in every_product(catalogue)}
    for product in distinct.values():
        envelope, name = product.envelope, product.title
        solids = {part.name: solid_of(part) for part in product.parts}
        assert all(s.status() == Error.NoError and s.volume() > 0 for s in solids.values()), name
        whole = Manifold.batch_boolean(list(solids.values()), OpType.Add)
        # Circles are polygons, so surfaces that touch cross each other a little.
        slack = whole.volume() * 1e-3
        assert sum(solid.volume() for solid in solids.values()) - whole.volume() < slack, name
        space = solid_of(Part("envelope", "steel", False, [envelope.section()]))
        assert (whole - space).volume() < slack, name
        left, low, _back, right, high, _front = whole.bounding_box()
        figures = {each.part: each.size for each in product.dimensions}
        widest = max(figures.get(role, 0) for role in ("diameter", "flange", "coupling"))
        assert [left, right, high - low] == pytest.approx(
            [0, figures["length"], widest], abs=0.01
        ), name


def test_the_parts_weigh_about_what_the_maker_says(catalogue):
    """The metal as steel, with the largest bores. `docs/drawings.md` explains the span."""
    shares = {}
    for config, product in {p.title: (c, p) for c, p in every_product(catalogue)}.values():
        if (weight := config.figures().get("weight")) and weight.known:
            metal = [part for part in product.parts if MATERIALS[part.material].is_metal]
            volume = sum(solid_of(part).volume() for part in metal if "bush" not in part.name)
            shares[product.title] = volume * 7.85e-6 / weight.number("kg")
    assert {name: share for name, share in shares.items() if not 0.65 < share < 2.1} == {}
    assert sum(0.75 < share < 1.25 for share in shares.values()) > 0.7 * len(shares)


def test_a_keyway_is_that_of_din_6885(catalogue):
    hub = next(p for p in drawn(catalogue, "ST1/025/4-15/12/120/25").parts if p.name == "hub")
    assert (hub.removed[0].width, hub.removed[0].high) == (32, 60 + 7.4)


def test_the_mesh_has_a_named_node_for_each_part_in_metres(catalogue):
    content = glb(drawn(catalogue, "SK2/60/102/W/20/30/50/25-80"))
    magic, version, size, length = struct.unpack("<4sIII", content[:16])
    assert (magic, version, size) == (b"glTF", 2, len(content))
    scene = json.loads(content[20 : 20 + length])
    assert {"left_hub", "bellows", "actuation_ring", "clamp_screws"} < {
        n["name"] for n in scene["nodes"]
    }
    corners = [accessor["max"] for accessor in scene["accessors"] if "max" in accessor]
    assert [max(axis) for axis in zip(*corners, strict=True)] == pytest.approx(
        [0.102, 0.0365, 0.0365]
    )


def test_the_models_of_a_maker_have_pictures_of_their_own(catalogue):
    for models in catalogue.families.values():
        pictures = [picture(likeness(model)) for model in models]
        assert all(one != other for one, other in combinations(pictures, 2))


@pytest.mark.parametrize("shape", FORMS)
def test_a_bare_shape_has_parts_and_no_dimension(shape):
    product = sketch(shape)
    assert len(product.parts) >= 3
    assert product.dimensions == ()
    assert picture(product).startswith("<svg")
