"""Patterns that repeat from 0 to 1 in both directions."""
import math

Color = tuple[float, float, float]


def scatter(x: int, y: int, seed: int) -> float:
    """From 0 to 1, with no order to be seen."""
    h = (x * 374761393 + y * 668265263 + seed * 2246822519) & 0xFFFFFFFF
    h = ((h ^ h >> 13) * 1274126177) & 0xFFFFFFFF
    return (h ^ h >> 16) / 0xFFFFFFFF


def smooth_noise(u: float, v: float, across: int, down: int, seed: int) -> float:
    x, y = math.floor(u * across), math.floor(v * down)
    s, t = (f * f * (3 - 2 * f) for f in (u * across - x, v * down - y))
    a, b, c, d = (scatter((x + i) % across, (y + j) % down, seed) for j in (0, 1) for i in (0, 1))
    return (a + (b - a) * s) * (1 - t) + (c + (d - c) * s) * t


def clouds(u: float, v: float, across: int, down: int, seed: int) -> float:
    return sum(smooth_noise(u, v, across << i, down << i, seed + i) * (8 >> i) for i in range(4)) / 15


def cell_distances(u: float, v: float, cells: int, seed: int) -> list[float]:
    """To the nearby ones of a set of scattered points, nearest first, in cells."""
    x, y = math.floor(u * cells), math.floor(v * cells)
    return sorted(math.hypot(i + scatter(i % cells, j % cells, seed) - u * cells,
                             j + scatter(i % cells, j % cells, seed + 1) - v * cells)
                  for i in range(x - 1, x + 2) for j in range(y - 1, y + 2))


def mix(a: Color, b: Color, t: float) -> Color:
    t = min(max(t, 0), 1)
    return (a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t)


def shade(color: Color, factor: float) -> Color:
    return (color[0] * factor, color[1] * factor, color[2] * factor)
