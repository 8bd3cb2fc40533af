"""DXF and STEP files, read back."""

from io import StringIO
from math import pi

import ezdxf
import pytest

from app.geometry.dxf import dxf
from app.geometry.shapes import envelope_of
from app.geometry.step import step, step_is_installed
from tests.geometry.products import drawn, every_geometry

needs_cad = pytest.mark.skipif(not step_is_installed(), reason="The cad extra is not installed")


@pytest.fixture(scope="module")
def one_of_each(catalogue):
    last = {c.model.name: e for c in every_geometry(catalogue) if (e := envelope_of(c))}
    assert len(last) == 22
    return last.values()


def read_dxf(envelope, language="en"):
    return ezdxf.read(StringIO(dxf(envelope, "a code", language).decode()))


def dimension_texts(document):
    dimensions = document.modelspace().query("DIMENSION")
    return {t.text for each in dimensions for t in each.get_geometry_block().query("MTEXT")}


def test_dxf_dimensions_read_as_the_catalogue_does(catalogue):
    document = read_dxf(drawn(catalogue, "ST1/025/4-15/12/120/25"))
    assert dimension_texts(document) == {
        *("A1 230", "A2 200", "B %%c318", "D %%c120 F7", "E %%c210 H7", "F %%c260"),
        *("G %%c298 h7", "O %%c270", "P %%c218", "Q %%c25"),
    }
    assert document.units == ezdxf.units.MM
    layers = {entity.dxf.layer for entity in document.modelspace()}
    assert layers == {"OUTLINE", "HIDDEN", "PHANTOM", "CENTRE", "HATCH", "DIMENSIONS", "TEXT"}


def test_dxf_gives_an_inch_bore_exactly(catalogue):
    envelope = drawn(catalogue, "MTL60-ECC-MP-20mm/1.125in-25/80-50Nm")
    assert "D2 %%c28.575 H7" in dimension_texts(read_dxf(envelope))
    assert "D2 %%c28,575 H7" in dimension_texts(read_dxf(envelope, "de"))


def test_every_models_dxf_passes_the_audit_and_measures_true(one_of_each):
    for envelope in one_of_each:
        document = read_dxf(envelope)
        audit = document.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        measured = sorted(d.get_measurement() for d in document.modelspace().query("DIMENSION"))
        assert measured == pytest.approx([each.size for each in envelope.dimensions])


def read_step(envelope, tmp_path):
    """The sides of the bounding box, and the volume."""
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.STEPControl import STEPControl_Reader

    (file := tmp_path / "model.step").write_bytes(step(envelope, "it's ö"))
    assert file.read_text("ascii").count("MANIFOLD_SOLID_BREP") == 1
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
    box, volume = read_step(drawn(catalogue, code), tmp_path)
    assert box == pytest.approx([length, diameter, diameter], abs=0.01)
    assert volume == pytest.approx(squares * pi / 4)


@needs_cad
def test_every_model_gives_one_sound_solid(one_of_each, tmp_path):
    for envelope in one_of_each:
        expected = [envelope.end - envelope.start, envelope.diameter, envelope.diameter]
        assert read_step(envelope, tmp_path)[0] == pytest.approx(expected, abs=0.01)
