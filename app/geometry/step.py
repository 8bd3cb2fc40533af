"""An envelope as a STEP solid. Open CASCADE is large and prints: call this in the background."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from app.geometry.envelope import Envelope
from app.geometry.views import around

#: Open CASCADE names the product after itself, with a count.
_ITS_NAME = re.compile(r"'Open CASCADE STEP\s+translator[^']*'")


@cache
def step_is_installed() -> bool:
    return find_spec("OCP") is not None


def step(envelope: Envelope, code: str) -> bytes:
    """AP214 in millimetres, about the x axis, with the left face at the origin."""
    from OCP.IFSelect import IFSelect_RetDone
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    writer = STEPControl_Writer()
    writer.Transfer(_solid(envelope), STEPControl_AsIs)
    with TemporaryDirectory() as folder:
        file = Path(folder) / "envelope.step"
        if writer.Write(str(file)) != IFSelect_RetDone:
            raise OSError("The STEP file could not be written.")
        text = file.read_text("ascii")
    name = re.sub(r"[^\w ./+-]", "_", code, flags=re.ASCII)
    return _ITS_NAME.sub(f"'{name} envelope'", text).encode()


def _solid(envelope: Envelope) -> Any:
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeRevol
    from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt

    outline, along = BRepBuilderAPI_MakePolygon(), gp_Dir(1, 0, 0)
    for x, radius in envelope.section():
        outline.Add(gp_Pnt(x, radius, 0))
    outline.Close()
    face = BRepBuilderAPI_MakeFace(outline.Wire()).Face()
    solid = BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(0, 0, 0), along)).Shape()
    if (holes := envelope.holes) and (flange := holes.through):
        for z, y in around(holes):
            axis = gp_Ax2(gp_Pnt(flange.start, y, z), along)
            hole = BRepPrimAPI_MakeCylinder(axis, holes.size / 2, flange.end - flange.start)
            solid = BRepAlgoAPI_Cut(solid, hole.Shape()).Shape()
    return solid
