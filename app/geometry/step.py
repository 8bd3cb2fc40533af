"""STEP files, in AP214 and mm. Open CASCADE is large and prints: call these in the background."""

import re
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from math import radians
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from app.geometry.envelope import Envelope
from app.geometry.parts import (
    MATERIALS,
    CrossPin,
    Outline,
    Part,
    Pins,
    Product,
    Sector,
    Slot,
    Solid,
    stepped,
)

#: Open CASCADE names the product after itself, with a count.
_ITS_NAME = re.compile(r"'Open CASCADE STEP\s+translator[^']*'")


@cache
def step_is_installed() -> bool:
    return find_spec("OCP") is not None


def envelope_step(envelope: Envelope, code: str) -> bytes:
    """One solid about the x axis, with the left face at the origin."""
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    solid = _revolved(envelope.section())
    if (holes := envelope.holes) and (flange := holes.through):
        solid = _combined(
            solid,
            _solids(Pins(stepped(flange.start, (flange.end, holes.size / 2)), holes)),
            add=False,
        )
    writer = STEPControl_Writer()
    writer.Transfer(solid, STEPControl_AsIs)
    return _ITS_NAME.sub(f"'{_name(code)} envelope'", _written(writer)).encode()


def parts_step(product: Product, code: str) -> bytes:
    """An assembly of named and coloured parts, in the envelope's place."""
    from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
    from OCP.STEPCAFControl import STEPCAFControl_Writer
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDocStd import TDocStd_Document
    from OCP.TopLoc import TopLoc_Location
    from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    shapes, colours = (
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()),
        XCAFDoc_DocumentTool.ColorTool_s(document.Main()),
    )
    assembly = shapes.NewShape()
    TDataStd_Name.Set_s(assembly, TCollection_ExtendedString(_name(code)))
    for part in product.parts:
        label = shapes.AddShape(_part(part), False)
        TDataStd_Name.Set_s(
            label, TCollection_ExtendedString(part.name + " (schematic)" * part.schematic)
        )
        shares = (value / 255 for value in bytes.fromhex(MATERIALS[part.material].colour[1:]))
        colours.SetColor(label, Quantity_Color(*shares, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        shapes.AddComponent(assembly, label, TopLoc_Location())
    shapes.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    writer.Transfer(document)
    return _written(writer).encode()


def _name(code: str) -> str:
    return re.sub(r"[^\w ./+-]", "_", code, flags=re.ASCII)


def _written(writer: Any) -> str:
    from OCP.IFSelect import IFSelect_RetDone

    with TemporaryDirectory() as folder:
        file = Path(folder) / "model.step"
        if writer.Write(str(file)) != IFSelect_RetDone:
            raise OSError("The STEP file could not be written.")
        return file.read_text("ascii")


def _part(part: Part) -> Any:
    def is_hollow(outline: Outline) -> bool:
        return (
            sum(
                a[0] * b[1] - b[0] * a[1]
                for a, b in zip(outline, [*outline[1:], outline[0]], strict=True)
            )
            < 0
        )

    first, *others = [
        *(_revolved(ring) for ring in part.rings if not is_hollow(ring)),
        *(solid for one in part.added for solid in _solids(one)),
    ]
    whole = _combined(first, others, add=True)
    whole = _combined(whole, (_revolved(ring) for ring in part.rings if is_hollow(ring)), add=False)
    for one in part.removed:
        whole = _combined(whole, _solids(one), add=False)
    return whole


def _combined(solid: Any, others: Iterable[Any], *, add: bool) -> Any:
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse

    for other in others:
        solid = (BRepAlgoAPI_Fuse if add else BRepAlgoAPI_Cut)(solid, other).Shape()
    return solid


def _revolved(
    outline: Outline,
    degrees: float = 360,
    at: tuple[float, float, float] = (0, 0, 0),
    *,
    along_z: bool = False,
    first: float = 0,
) -> Any:
    """About an axis through `at`. A sweep starts `first` degrees from the top."""
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
    from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt

    axis = gp_Ax1(gp_Pnt(*at), gp_Dir(0, 0, 1) if along_z else gp_Dir(1, 0, 0))
    polygon = BRepBuilderAPI_MakePolygon()
    for along, radius in outline:
        point = gp_Pnt(at[0] + along * (not along_z), at[1] + radius, at[2] + along * along_z)
        polygon.Add(point.Rotated(axis, radians(first)))
    polygon.Close()
    return BRepPrimAPI_MakeRevol(
        BRepBuilderAPI_MakeFace(polygon.Wire()).Face(), axis, radians(degrees)
    ).Shape()


def _solids(solid: Solid) -> list[Any]:
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt

    match solid:
        case Sector(outline, first, sweep):
            return [_revolved(outline, sweep, first=first)]
        case Pins(outline):
            return [_revolved(outline, at=(0, y, z)) for y, z in solid.centres]
        case CrossPin(outline, x, y):
            return [_revolved(outline, at=(x, y, 0), along_z=True)]
        case Slot(start, end, low, high, width):
            return [
                BRepPrimAPI_MakeBox(
                    gp_Pnt(start, low, -width / 2), gp_Pnt(end, high, width / 2)
                ).Shape()
            ]
