"""Writes a binary glTF file."""
import json
import struct
import zlib
from collections.abc import Callable, Sequence
from typing import Any

from noise import Color

Vector = Sequence[float]


def png(size: int, painter: Callable[[float, float], Color]) -> bytes:
    def chunk(content: bytes) -> bytes:
        return struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))

    rows = b"".join(b"\0" + bytes(min(max(round(c), 0), 255) for x in range(size) for c in painter(x / size, y / size))
                    for y in range(size))
    header = struct.pack(">2I5B", size, size, 8, 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + zlib.compress(rows, 9)) + chunk(b"IEND")


class Glb:
    def __init__(self) -> None:
        self.binary = b""
        self.lists: dict[str, list[Any]] = {}

    def add(self, kind: str, **members: object) -> int:
        self.lists.setdefault(kind, []).append(members)
        return len(self.lists[kind]) - 1

    def view(self, content: bytes) -> int:
        offset = len(self.binary)
        self.binary += content + bytes(-len(content) % 4)
        return self.add("bufferViews", buffer=0, byteOffset=offset, byteLength=len(content))

    def vectors(self, values: Sequence[Vector]) -> int:
        layout = struct.Struct(f"<{len(values[0])}f")
        content = b"".join(layout.pack(*value) for value in values)
        columns = list(zip(*layout.iter_unpack(content)))
        return self.add("accessors", bufferView=self.view(content), componentType=5126, count=len(values),
                        type=f"VEC{len(columns)}", min=list(map(min, columns)), max=list(map(max, columns)))

    def indices(self, values: Sequence[int]) -> int:
        view = self.view(struct.pack(f"<{len(values)}H", *values))
        return self.add("accessors", bufferView=view, componentType=5123, count=len(values), type="SCALAR")

    def texture(self, size: int, painter: Callable[[float, float], Color]) -> dict[str, object]:
        image = self.add("images", bufferView=self.view(png(size, painter)), mimeType="image/png")
        return {"index": self.add("textures", source=image)}

    def finish(self) -> bytes:
        used = sorted({name for material in self.lists["materials"] for name in material.get("extensions", {})})
        text = json.dumps({"asset": {"version": "2.0"}, "extensionsUsed": used, "scene": 0, **self.lists,
                           "scenes": [{"nodes": list(range(len(self.lists["nodes"])))}],
                           "buffers": [{"byteLength": len(self.binary)}]}).encode()
        text += b" " * (-len(text) % 4)
        header = struct.pack("<4s3I4s", b"glTF", 2, 28 + len(text) + len(self.binary), len(text), b"JSON")
        return header + text + struct.pack("<I4s", len(self.binary), b"BIN") + self.binary
