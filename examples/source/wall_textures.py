"""The level's textures, as a WAD2 in Quake's palette."""
import math
import re
import struct
from collections.abc import Callable, Sequence
from pathlib import Path

from noise import Color, cell_distances, clouds, mix, scatter, shade

PALETTE_SOURCE = Path(__file__).resolve().parents[2] / "src/quake/textures/palette.cpp"
PALETTE = [tuple(bytes.fromhex(rgb)) for rgb in re.findall(r"0x([0-9A-F]{6}),", PALETTE_SOURCE.read_text())]

GREYS, STEEL, MOSS, RUST, TAN = (list(range(first, first + 16)) for first in (0, 32, 48, 96, 112))
STONE, TEAL, EMBERS = (list(range(first, first + 16)) for first in (160, 176, 224))
HOLE = 255

Painter = Callable[[float, float], int]


def nearest(color: Color, choices: Sequence[int]) -> int:
    return min(choices, key=lambda index: math.dist(color, PALETTE[index]))


def masonry(u: float, v: float, across: int, down: int, stagger: float, seed: int) -> float:
    """The brightness of blocks whose upper left edges catch the light."""
    row = math.floor(v * down)
    x = u * across + row * stagger
    left, top = x % 1 * 128 / across, v * down % 1 * 128 / down
    right, bottom = 128 / across - left, 128 / down - top
    wear = clouds(u, v, 16, 16, seed) * 2.2
    if min(left, top) < wear * 0.9 or min(right, bottom) < wear * 0.5:
        return 0.5
    bevel = 0.14 * (min(left, top) < wear + 1.2) - 0.16 * (min(right, bottom) < wear + 1)
    grain = clouds(u, v, 6, 8, seed + 9) * 0.34 + scatter(int(u * 128), int(v * 128), seed) * 0.07
    return 0.68 + scatter(math.floor(x) % across, row, seed) * 0.2 + grain + bevel


def ashlar(u: float, v: float) -> int:
    return nearest(shade((152, 124, 108), masonry(u, v, 3, 6, 0.5, 1)), STONE)


def trim(u: float, v: float) -> int:
    return nearest(shade((182, 156, 142), masonry(u, v, 4, 4, 0, 2) * 0.6 + 0.4), STONE)


def flagstones(u: float, v: float) -> int:
    red = (math.floor(u * 4) + math.floor(v * 4)) % 2 == 0
    brightness = masonry(u, v, 4, 4, 0, 3)
    return nearest(shade((128, 86, 62) if red else (150, 125, 110), brightness), TAN if red else STONE)


def cobbles(u: float, v: float) -> int:
    first, second = cell_distances(u, v, 8, 4)[:2]
    if second - first < 0.06 + 0.2 * max(clouds(u, v, 3, 3, 5) - 0.4, 0):
        return nearest(shade((70, 70, 12), 0.6 + clouds(u, v, 16, 16, 6) * 0.7), MOSS)
    return nearest(shade((140, 116, 104), 0.62 + min(second - first, 0.3) + 0.3 * clouds(u, v, 8, 8, 7)), STONE)


def planks(u: float, v: float) -> int:
    board = math.floor(u * 8)
    brightness = 0.55 + 0.55 * clouds(u, v + scatter(board, 0, 8), 32, 2, 8) + 0.15 * scatter(board, 1, 8)
    return nearest(shade((112, 72, 48), 0.35 if u * 8 % 1 < 0.07 else brightness), TAN)


def roof(u: float, v: float) -> int:
    brightness = 0.5 + 0.45 * math.sin(u * 8 % 1 * math.pi) - 0.3 * (v * 4 % 1 < 0.12) + 0.3 * clouds(u, v, 8, 4, 9)
    return nearest(shade((128, 60, 42), brightness), RUST)


def iron(u: float, v: float) -> int:
    return nearest(shade((60, 60, 60), 0.5 + 0.7 * clouds(u, v, 4, 4, 10)), GREYS)


def lamp(u: float, v: float) -> int:
    return nearest(mix((247, 211, 139), (219, 127, 59), clouds(u, v, 2, 2, 11) * 1.4 - 0.4), EMBERS)


def grate(u: float, v: float) -> int:
    return iron(u, v) if (u + v) * 4 % 1 < 0.15 or (u - v) * 4 % 1 < 0.15 else HOLE


def water(u: float, v: float) -> int:
    first, second = cell_distances(u, v, 4, 12)[:2]
    return nearest(mix((111, 131, 123), (45, 72, 62), (second - first) * 2.5 + clouds(u, v, 4, 4, 13) * 0.4), TEAL)


def sky(u: float, v: float) -> int:
    if u >= 0.5:
        return nearest(mix((99, 99, 139), (139, 139, 203), clouds(u * 2, v, 3, 3, 14) * 1.6 - 0.3), STEEL)
    cover = clouds(u * 2, v, 4, 4, 15) - 0.56
    return nearest(mix((171, 139, 163), (225, 195, 187), cover * 9), [128, 160, 161]) if cover > 0 else 0


def miptex(name: str, width: int, height: int, painter: Painter) -> bytes:
    levels = [bytes(painter((x + 0.5) / (width >> i), (y + 0.5) / (height >> i))
                    for y in range(height >> i) for x in range(width >> i)) for i in range(4)]
    offsets = [40 + sum(map(len, levels[:i])) for i in range(4)]
    return struct.pack("<16s6I", name.encode(), width, height, *offsets) + b"".join(levels)


def cloister_wad() -> bytes:
    lumps = [miptex(painter.__name__, 128, 128, painter) for painter in (ashlar, trim, flagstones, cobbles, planks)]
    lumps += [miptex("roof", 64, 64, roof), miptex("iron", 32, 32, iron), miptex("lamp", 16, 16, lamp),
              miptex("{grate", 64, 64, grate), miptex("*water", 64, 64, water), miptex("sky_dusk", 256, 128, sky)]
    starts = [12 + sum(map(len, lumps[:i])) for i in range(len(lumps) + 1)]
    directory = [struct.pack("<4I", start, len(lump), len(lump), 0x44) + lump[:16]
                 for start, lump in zip(starts, lumps)]
    return struct.pack("<4s2I", b"WAD2", len(lumps), starts[-1]) + b"".join(lumps + directory)
