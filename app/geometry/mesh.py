"""The parts as closed meshes, and as a GLB file: one named node for each, in metres, about x."""

import json
import struct
from math import ceil
from typing import Any

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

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
)

_SEGMENTS, _SMALL_SEGMENTS = 64, 16
_SHARP_DEGREES = 40
_FLOAT, _WHOLE, _VERTICES, _INDEXES = 5126, 5125, 34962, 34963


def solid_of(part: Part) -> Manifold:
    rings = [_about_x(part.rings, _SEGMENTS)] if part.rings else []
    whole = Manifold.batch_boolean(
        [*rings, *(s for one in part.added for s in _solids(one))], OpType.Add
    )
    return Manifold.batch_boolean(
        [whole, *(s for one in part.removed for s in _solids(one))], OpType.Subtract
    )


def _about_z(outlines: list[Outline], segments: int, degrees: float = 360) -> Manifold:
    profile = CrossSection.even_odd([[(r, x) for x, r in outline] for outline in outlines])
    return Manifold.revolve(profile, segments, degrees)


def _about_x(outlines: list[Outline], segments: int, degrees: float = 360) -> Manifold:
    """The sweep starts at the top, and turns towards z."""
    return _about_z(outlines, segments, degrees).transform(
        [[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]]
    )


def _solids(solid: Solid) -> list[Manifold]:
    match solid:
        case Sector(outline, first, sweep):
            return [_about_x([outline], _SEGMENTS, sweep).rotate((first, 0, 0))]
        case Pins(outline):
            pin = _about_x([outline], _SMALL_SEGMENTS)
            return [pin.translate((0, y, z)) for y, z in solid.centres]
        case CrossPin(outline, x, y):
            return [_about_z([outline], _SMALL_SEGMENTS).translate((x, y, 0))]
        case Slot(start, end, low, high, width):
            return [
                Manifold.cube((end - start, high - low, width)).translate((start, low, -width / 2))
            ]


def glb(product: Product, *, cut_open: bool = False) -> bytes:
    """`cut_open` takes away the quarter above the axis that faces +z."""
    size = 2 * max(product.envelope.diameter, product.envelope.end)
    quarter = Manifold.cube((2 * size, size, size)).translate((-size, 0, 0))
    scene: dict[str, Any] = {
        name: [] for name in ("nodes", "meshes", "materials", "accessors", "bufferViews")
    }
    content = bytearray()

    def accessor(values: Any, kind: str, target: int, **more: object) -> int:
        view = {
            "buffer": 0,
            "byteOffset": len(content),
            "byteLength": values.nbytes,
            "target": target,
        }
        content.extend(values.tobytes())
        scene["bufferViews"].append(view)
        component = _FLOAT if target == _VERTICES else _WHOLE
        place = len(scene["accessors"])
        scene["accessors"].append(
            {
                "bufferView": place,
                "componentType": component,
                "count": len(values),
                "type": kind,
                **more,
            }
        )
        return place

    for part in product.parts:
        solid = solid_of(part) - quarter if cut_open else solid_of(part)
        if solid.is_empty():
            continue
        mesh = solid.calculate_normals(min_sharp_angle=_SHARP_DEGREES).to_mesh()
        points = np.asarray(mesh.vert_properties)
        places, normals = (points[:, :3] / 1000).astype("<f4"), points[:, 3:6].astype("<f4")
        box = {"min": places.min(axis=0).tolist(), "max": places.max(axis=0).tolist()}
        attributes = {
            "POSITION": accessor(places, "VEC3", _VERTICES, **box),
            "NORMAL": accessor(normals, "VEC3", _VERTICES),
        }
        indexes = accessor(np.asarray(mesh.tri_verts).astype("<u4").ravel(), "SCALAR", _INDEXES)
        number = len(scene["nodes"])
        scene["materials"].append(_material(part))
        scene["meshes"].append(
            {"primitives": [{"attributes": attributes, "indices": indexes, "material": number}]}
        )
        scene["nodes"].append(
            {"name": part.name, "mesh": number, "extras": {"schematic": part.schematic}}
        )
    scene |= {
        "asset": {"version": "2.0", "generator": "Torquewise"},
        "scene": 0,
        "scenes": [
            {
                "name": product.title,
                "nodes": list(range(len(scene["nodes"]))),
                "extras": {"seen_from_right": product.seen_from_right},
            }
        ],
        "buffers": [{"byteLength": len(content)}],
    }
    text = json.dumps(scene, separators=(",", ":")).encode()
    text = text.ljust(4 * ceil(len(text) / 4))
    chunks = (
        struct.pack("<I4s", len(text), b"JSON")
        + text
        + struct.pack("<I4s", len(content), b"BIN")
        + content
    )
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _material(part: Part) -> dict[str, object]:
    colour, is_metal = MATERIALS[part.material]
    linear = [round((value / 255) ** 2.2, 4) for value in bytes.fromhex(colour[1:])]
    shading = {
        "baseColorFactor": [*linear, 1],
        "metallicFactor": 0.35 * is_metal,
        "roughnessFactor": 0.6 if part.schematic or not is_metal else 0.38,
    }
    return {"name": part.material, "pbrMetallicRoughness": shading}
