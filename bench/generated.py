"""Models and maps of any size."""
import base64
import json
import math
import random
import struct
from pathlib import Path
from typing import Any


class Model:
    def __init__(self) -> None:
        self.data = bytearray()
        self.parts: dict[str, list[Any]] = {"accessors": [], "meshes": [], "nodes": []}

    def add(self, kind: str, part: object) -> int:
        self.parts.setdefault(kind, []).append(part)
        return len(self.parts[kind]) - 1

    def accessor(self, shape: str, values: bytes) -> int:
        offset, size = len(self.data), 4 * {"SCALAR": 1, "VEC2": 2, "VEC3": 3}[shape]
        self.data += values
        return self.add("accessors", {"bufferView": 0, "byteOffset": offset, "type": shape,
                                      "count": len(values) // size,
                                      "componentType": 5125 if shape == "SCALAR" else 5126})

    def bumpy_ball(self, side: int, shuffled: bool = False) -> dict[str, object]:
        """A primitive of side x side vertices."""
        points = bytearray()
        for i in range(side * side):
            around, down = 2 * math.pi * (i % side) / (side - 1), math.pi * (i // side) / (side - 1)
            radius = 1 + 0.1 * math.sin(9 * around) * math.sin(9 * down)
            points += struct.pack("3f", radius * math.sin(around) * math.sin(down), radius * math.cos(down),
                                  radius * math.cos(around) * math.sin(down))
        triangles = [struct.pack("3I", *corners) for i in range(side * (side - 1)) if i % side < side - 1
                     for corners in ((i, i + side, i + 1), (i + 1, i + side, i + side + 1))]
        if shuffled:
            random.Random(1).shuffle(triangles)
        positions = self.accessor("VEC3", bytes(points))
        return {"attributes": {"POSITION": positions, "NORMAL": positions},
                "indices": self.accessor("SCALAR", b"".join(triangles))}

    def write(self, path: Path) -> Path:
        path.with_suffix(".bin").write_bytes(self.data)
        path.write_text(json.dumps({
            "asset": {"version": "2.0"}, "scenes": [{"nodes": list(range(len(self.parts["nodes"])))}],
            "buffers": [{"byteLength": len(self.data), "uri": path.with_suffix(".bin").name}],
            "bufferViews": [{"buffer": 0, "byteLength": len(self.data)}], **self.parts}))
        return path


def on_grid(index: int, count: int, spacing: float) -> list[float]:
    side = math.ceil(count ** (1 / 3))
    return [spacing * (index % side), spacing * (index // side % side), spacing * (index // side // side)]


def triangles(folder: Path, count: int, shuffled: bool = False) -> Path:
    model = Model()
    ball = model.bumpy_ball(round(math.sqrt(count / 2)) + 1, shuffled)
    model.add("nodes", {"mesh": model.add("meshes", {"primitives": [ball]})})
    return model.write(folder / f"triangles-{count}-{shuffled}.gltf")


def instances(folder: Path, count: int) -> Path:
    """Of 100 meshes, each instance a node."""
    model = Model()
    meshes = [model.add("meshes", {"primitives": [model.bumpy_ball(4)]}) for _ in range(100)]
    choose = random.Random(1).choice
    for i in range(count):
        model.add("nodes", {"mesh": choose(meshes), "translation": on_grid(i, count, 4)})
    return model.write(folder / f"instances-{count}.gltf")


def textures(folder: Path, count: int) -> Path:
    model = Model()
    side = 512
    header = struct.pack("<2xB9x2H2B", 2, side, side, 24, 0)
    for i in range(count):
        image = base64.b64encode(header + random.Random(i).randbytes(3 * side * side)).decode()
        texture = model.add("textures", {"source": model.add("images", {"uri": f"data:;base64,{image}"})})
        material = model.add("materials", {"pbrMetallicRoughness": {"baseColorTexture": {"index": texture}}})
        ball = model.bumpy_ball(8)
        ball["material"] = material
        mesh = model.add("meshes", {"primitives": [ball]})
        model.add("nodes", {"mesh": mesh, "translation": on_grid(i, count, 3)})
    return model.write(folder / f"textures-{count}.gltf")


def brushes(folder: Path, count: int) -> Path:
    """Boxes, each of which overlaps its neighbours in a row."""
    def box(x: float, y: float, z: float) -> str:
        planes = [((x, 0, 0), (x, 1, 0), (x, 0, 1)), ((x + 80, 0, 0), (x + 80, 0, 1), (x + 80, 1, 0)),
                  ((0, y, 0), (0, y, 1), (1, y, 0)), ((0, y + 32, 0), (1, y + 32, 0), (0, y + 32, 1)),
                  ((0, 0, z), (1, 0, z), (0, 1, z)), ((0, 0, z + 32), (0, 1, z + 32), (1, 0, z + 32))]
        lines = [" ".join(f"( {a} {b} {c} )" for a, b, c in plane) + " stone 0 0 0 1 1" for plane in planes]
        return "\n".join(["{", *lines, "}"])

    path = folder / f"brushes-{count}.map"
    boxes = [box(*on_grid(i, count, 64)) for i in range(count)]
    path.write_text("\n".join(["{", '"classname" "worldspawn"', *boxes, "}"]))
    return path
