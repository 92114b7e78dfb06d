"""The example level: an arcade around a pool, at dusk, with a door to a small hall."""
import math

from brushes import box, brush, drum, entity, extrude, octagon, turned

COURT = 256  # From the middle to the columns.
WALL = 400
SPRING = 112  # Where the arches start.
CEILING = 192
SKY = 400


def arch(x: float, y0: float, y1: float, quarters: int) -> list[str]:
    def ring(radius: float, step: int) -> tuple[float, float]:
        angle = math.pi * step / 8
        return (x + round(radius * math.cos(angle)), SPRING + round(radius * math.sin(angle)))

    brushes = []
    for i in range(8):
        a, b = ring(64, i), ring(64, i + 1)
        brushes.append(extrude([ring(52, i), a, b, ring(52, i + 1)], y0 - 2, y1 + 2, "trim", quarters))
        brushes.append(extrude([a, (a[0], CEILING), (b[0], CEILING), b], y0, y1, "ashlar", quarters))
    return brushes


def column(x: float, quarters: int) -> list[str]:
    return [box((x - 16, COURT - 16, 0), (x + 16, COURT + 16, 28), "trim", quarters),
            drum(turned((x, COURT, 28), quarters), 6, 14, 10, "trim"),
            drum(turned((x, COURT, 34), quarters), 60, 10, 10, "trim"),
            drum(turned((x, COURT, 94), quarters), 10, 10, 15, "trim"),
            box((x - 16, COURT - 16, 104), (x + 16, COURT + 16, SPRING), "trim", quarters)]


def sconce(x: float, quarters: int) -> list[str]:
    return [box((x - 2, WALL - 12, 88), (x + 2, WALL, 92), "iron", quarters),
            drum(turned((x, WALL - 14, 86), quarters), 8, 2, 6, "iron"),
            drum(turned((x, WALL - 14, 94), quarters), 14, 5, 7, "lamp"),
            drum(turned((x, WALL - 14, 108), quarters), 6, 9, 2, "iron")]


def shell() -> list[str]:
    outer = WALL + 16
    brushes = [box((-outer, -outer, -16), (outer, outer, 0), "cobbles"),
               box((-outer, -outer, SKY), (outer, outer, SKY + 16), "sky_dusk")]
    for q in range(4):
        walls = [(-outer, -48, 0), (-48, 48, 128), (48, outer, 0)] if q == 0 else [(-outer, outer, 0)]
        brushes += [box((left, WALL, low), (right, outer, 288), "ashlar", q) for left, right, low in walls]
        brushes += [box((-outer, WALL, 288), (outer, outer, SKY), "sky_dusk", q),
                    box((-WALL, COURT - 24, 0), (WALL, WALL, 8), "flagstones", q),
                    box((-WALL, COURT, CEILING), (WALL, WALL, CEILING + 16), "planks", q)]
    far = outer + 256
    return brushes + [box((-144, WALL, -16), (144, far + 16, 8), "flagstones"),
                      box((-144, outer, 176), (144, far + 16, 192), "planks"),
                      box((-144, outer, 8), (-128, far, 176), "ashlar"),
                      box((128, outer, 8), (144, far, 176), "ashlar"),
                      box((-144, far, 8), (144, far + 16, 176), "ashlar")]


def details() -> list[str]:
    brushes = [drum((0, 0, 0), 44, 14, 9, "trim"), drum((0, 0, 44), 14, 9, 30, "trim"),
               drum((0, 0, 58), 4, 32, 32, "trim"), drum((0, 592, 8), 32, 20, 16, "trim")]
    inner, outer = octagon((0, 0, 0), 92), octagon((0, 0, 0), 106)
    for i in range(8):
        rim = [inner[i - 1], inner[i], outer[i], outer[i - 1]]
        brushes.append(brush(rim, [(x, y, 18) for x, y, _ in rim], "trim"))
    for q in range(4):
        for x in range(-COURT, COURT, 128):
            brushes += column(x, q) + arch(x + 64, COURT - 12, COURT + 12, q)
        for x in range(-COURT, COURT + 1, 64):
            brushes.append(box((x - 5, COURT + 12, CEILING - 12), (x + 5, WALL, CEILING), "planks", q))
        brushes += sconce(-192, q) + sconce(192, q)
        brushes.append(box((-COURT - 18, COURT - 18, CEILING), (COURT + 18, COURT + 12, CEILING + 16), "trim", q))
        eave, top = COURT - 30, CEILING + 16
        west, east = ([turned((side * y, y, z), q) for y, z in ((eave, top), (WALL, top), (WALL, 280))]
                      for side in (-1, 1))
        brushes.append(brush(west, east, "roof"))
    return brushes + [box((x - 8, WALL - 6, 8), (x + 8, WALL, 128), "trim") for x in (-56, 56)] + [
        box((-68, WALL - 8, 128), (68, WALL, 146), "trim")]


def cloister_map() -> str:
    warm = (255, 176, 104)
    entities = [
        entity("worldspawn", shell() + [drum((0, 0, 0), 13, 94, 94, "*water")], message="The cloister",
               wad="cloister.wad", _wateralpha=0.7, _sunlight=330, _sunlight_color=(255, 208, 160),
               _sun_mangle=(112, -36, 0), _sunlight_penumbra=2, _sunlight2=300, _sunlight2_color=(160, 176, 255)),
        entity("func_detail", details(), _phong=1, _phong_angle=50),
        entity("func_door", [box((-48, WALL + 4, 8), (0, WALL + 12, 128), "planks")], angle=180),
        entity("func_door", [box((0, WALL + 4, 8), (48, WALL + 12, 128), "planks")], angle=0),
        entity("func_detail_wall", [box((x, COURT - 1, 8), (x + 96, COURT + 1, 44), "{grate", q)
                                    for q in (1, 3) for x in (-240, 144)]),
        entity("info_player_start", origin=(-196, -200, 24), angle=56),
        entity("info_intermission", origin=(-330, -300, 84), mangle=(-2, 52, 0)),
        entity("light", origin=(0, 540, 120), light=260, delay=2, _color=warm, style=1),
    ]
    entities += [entity("light", origin=turned((x, WALL - 34, 102), q), light=240, delay=5, wait=1.1, _color=warm)
                 for q in range(4) for x in (-192, 192)]
    return "// Game: Quake\n// Format: Standard\n" + "".join(entities)
