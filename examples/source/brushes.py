"""Brushes and entities as .map text."""
import math
from collections.abc import Iterable, Sequence

Point = tuple[float, float, float]


def number(value: float) -> str:
    return f"{round(value, 3) + 0:g}"


def words(values: Iterable[float]) -> str:
    return " ".join(map(number, values))


def brush(near: Sequence[Point], far: Sequence[Point], texture: str) -> str:
    """The convex body between two like polygons."""
    middle = [sum(p[i] for p in [*near, *far]) / (2 * len(near)) for i in range(3)]
    lines = []
    for a, b, c in [near[:3], far[:3]] + [[near[i - 1], near[i], far[i]] for i in range(len(near))]:
        normal = [(a[i - 2] - b[i - 2]) * (c[i - 1] - b[i - 1]) - (a[i - 1] - b[i - 1]) * (c[i - 2] - b[i - 2])
                  for i in range(3)]
        outwards = sum(n * (p - m) for n, p, m in zip(normal, b, middle)) > 0
        points = " ".join(f"( {words(p)} )" for p in ((a, b, c) if outwards else (c, b, a)))
        scale = "1 1" if texture[0] in "*s" else "0.75 0.75"
        lines.append(f"{points} {texture} 0 0 0 {scale}\n")
    return "{\n" + "".join(lines) + "}\n"


def turned(point: Point, quarters: int) -> Point:
    x, y, z = point
    return [(x, y, z), (-y, x, z), (-x, -y, z), (y, -x, z)][quarters]


def extrude(outline: Sequence[tuple[float, float]], y0: float, y1: float, texture: str, quarters: int = 0) -> str:
    """An outline in x and z, drawn out along y, and then turned about the origin."""
    near, far = ([turned((x, y, z), quarters) for x, z in outline] for y in (y0, y1))
    return brush(near, far, texture)


def box(low: Point, high: Point, texture: str, quarters: int = 0) -> str:
    outline = [(low[0], low[2]), (high[0], low[2]), (high[0], high[2]), (low[0], high[2])]
    return extrude(outline, low[1], high[1], texture, quarters)


def octagon(centre: Point, radius: float) -> list[Point]:
    short = round(radius * math.tan(math.pi / 8))
    return [(centre[0] + x, centre[1] + y, centre[2])
            for quarters in range(4) for x, y, _ in (turned((radius, s, 0), quarters) for s in (-short, short))]


def drum(base: Point, height: float, lower: float, upper: float, texture: str) -> str:
    return brush(octagon(base, lower), octagon((base[0], base[1], base[2] + height), upper), texture)


def entity(classname: str, brushes: Iterable[str] = (), **keys: object) -> str:
    pairs = "".join(f'"{key}" "{words(value) if isinstance(value, tuple) else value}"\n' for key, value in keys.items())
    return f'{{\n"classname" "{classname}"\n{pairs}{"".join(brushes)}}}\n'
