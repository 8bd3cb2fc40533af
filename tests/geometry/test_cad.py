"""DXF and STEP files, read back."""

from io import StringIO
from math import pi

import ezdxf
import pytest

from app.geometry.drawing.dxf import dxf
from app.geometry.mesh import solid_of
from app.geometry.step import envelope_step, parts_step, step_is_installed
from tests.geometry.products import drawn, every_product

needs_cad = pytest.mark.skipif(not step_is_installed(), reason="The cad extra is not installed")


@pytest.fixture(scope="module")
def one_of_each(catalogue):
    last = {config.model.name: product for config, product in every_product(catalogue)}
    assert len(last) == 22
    return last.values()


def read_dxf(product, language="en"):
    return ezdxf.read(StringIO(dxf(product, "a code", language).decode()))


def dimension_texts(document):
    dimensions = document.modelspace().query("DIMENSION")
    return {t.text for each in dimensions for t in each.get_geometry_block().query("MTEXT")}


def test_dxf_dimensions_read_as_the_catalogue_does(catalogue):
    document = read_dxf(drawn(catalogue, "ST1/025/4-15/12/120/25"))
    assert dimension_texts(document) == {
        *("A1 230", "A2 200", "B %%c318", "D %%c120 F7", "E %%c210 H7", "F %%c260"),
        *("G %%c298 h7", "O %%c270", "P %%c218", "Q %%c25"),
        *("C 155", "I 30", "J 8"),
    }
    assert document.units == ezdxf.units.MM
    layers = {entity.dxf.layer for entity in document.modelspace()}
    assert layers == {
        *("OUTLINE", "SCHEMATIC", "THIN", "HIDDEN", "CENTRE", "HATCH", "DIMENSIONS", "TEXT")
    }
    # LibreCAD draws its own dimension texts, at the header's height.
    assert document.header["$DIMTXT"] * document.header["$DIMSCALE"] > 318 / 40


def test_dxf_gives_an_inch_bore_exactly(catalogue):
    product = drawn(catalogue, "MTL60-ECC-MP-20mm/1.125in-25/80-50Nm")
    assert "D2 %%c28.575 H7" in dimension_texts(read_dxf(product))
    assert "D2 %%c28,575 H7" in dimension_texts(read_dxf(product, "de"))


def test_every_models_dxf_passes_the_audit_and_measures_true(one_of_each):
    for product in one_of_each:
        document = read_dxf(product)
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        measured = sorted(d.get_measurement() for d in document.modelspace().query("DIMENSION"))
        assert measured == pytest.approx([each.size for each in product.dimensions])


def read_step(content, tmp_path):
    """The sides of the bounding box, and the volume."""
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.STEPControl import STEPControl_Reader

    (file := tmp_path / "model.step").write_bytes(content)
    reader, box, properties = STEPControl_Reader(), Bnd_Box(), GProp_GProps()
    reader.ReadFile(str(file))
    reader.TransferRoots()
    solid = reader.OneShape()
    assert BRepCheck_Analyzer(solid).IsValid()
    BRepBndLib.AddOptimal_s(solid, box)
    BRepGProp.VolumeProperties_s(solid, properties)
    low, high = box.CornerMin().Coord(), box.CornerMax().Coord()
    return [b - a for a, b in zip(low, high, strict=True)], properties.Mass()


@needs_cad
@pytest.mark.parametrize(
    ("code", "length", "diameter", "squares"),
    [
        ("ST1/025/4-15/12/120/25", 230, 318, 318**2 * 230 - 120**2 * 200 - 25**2 * 30),
        ("SK2/60/102/W/20/30/50/25-80", 102, 73, 73**2 * 102 - (20**2 + 30**2) * 31),
        (
            "STEMFLEX-FH1-6-60-8-73-40",
            73,
            263.5,
            (263.5**2 - 6 * 11**2) * 18 + (160**2 - 40**2) * 55,
        ),
    ],
)
def test_the_solid_is_as_the_catalogue_says(catalogue, tmp_path, code, length, diameter, squares):
    box, volume = read_step(envelope_step(drawn(catalogue, code).envelope, "it's ö"), tmp_path)
    assert box == pytest.approx([length, diameter, diameter], abs=0.01)
    assert volume == pytest.approx(squares * pi / 4)


@needs_cad
def test_every_model_gives_one_sound_solid(one_of_each, tmp_path):
    for envelope in (product.envelope for product in one_of_each):
        expected = [envelope.end - envelope.start, envelope.diameter, envelope.diameter]
        content = envelope_step(envelope, "a code")
        assert content.count(b"MANIFOLD_SOLID_BREP") == 1
        assert read_step(content, tmp_path)[0] == pytest.approx(expected, abs=0.01)


@needs_cad
def test_every_models_parts_read_back_as_the_mesh_has_them(one_of_each, tmp_path):
    for product in {tuple(part.name for part in one.parts): one for one in one_of_each}.values():
        content = parts_step(product, "a code")
        box, volume = read_step(content, tmp_path)
        assert box[0] == pytest.approx(product.envelope.end, abs=0.01), product.title
        meshed = sum(solid_of(part).volume() for part in product.parts)
        assert volume == pytest.approx(meshed, rel=0.01), product.title
        for part in product.parts:
            assert f"PRODUCT('{part.name}".encode() in content
