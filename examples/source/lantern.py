"""The example model: a storm lantern of hammered brass, enamel and glass, on a wooden stand."""
import math
from collections.abc import Sequence

from glb import Glb
from noise import Color, cell_distances, clouds, mix

Profile = Sequence[tuple[float, float]]
CENTIMETRE = 0.01


def rounded(profile: Profile, times: int) -> Profile:
    for _ in range(times):
        profile = [profile[0], *((a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t)
                                 for a, b in zip(profile, profile[1:]) for t in (0.2, 0.8)), profile[-1]]
    return profile


def circle(radius: float, wire: float, height: float = 0) -> Profile:
    return [(radius + wire * math.cos(math.tau * i / 8), height + wire * math.sin(math.tau * i / 8)) for i in range(9)]


def lathe(glb: Glb, profile: Profile, material: int, sweep: float = math.tau, steps: int = 40) -> int:
    """A mesh from (radius, height) points in centimetres, turned about Y."""
    positions, normals, uvs = [], [], []
    run = 0.0
    for i, (radius, height) in enumerate(profile):
        before, after = profile[max(i - 1, 0)], profile[min(i + 1, len(profile) - 1)]
        run += math.dist(before, profile[i])
        out, up = (c / math.dist(before, after) for c in (after[1] - before[1], before[0] - after[0]))
        for step in range(steps + 1):
            x, z = math.sin(sweep * step / steps), math.cos(sweep * step / steps)
            positions.append([c * CENTIMETRE for c in (radius * x, height, radius * z)])
            normals.append([out * x, up, out * z])
            uvs.append([3 * step / steps, -run / 14])
    indices = [i + k for i in range(len(positions) - steps - 1) if i % (steps + 1) < steps
               for k in (0, 1, steps + 1, steps + 1, 1, steps + 2)]
    attributes = {"POSITION": glb.vectors(positions), "NORMAL": glb.vectors(normals), "TEXCOORD_0": glb.vectors(uvs)}
    primitive = {"attributes": attributes, "indices": glb.indices(indices), "material": material}
    return glb.add("meshes", primitives=[primitive])


def hammered(u: float, v: float) -> Color:
    def depth(x: float, y: float) -> float:
        return cell_distances(x, y, 12, 1)[0] ** 2

    step = 1 / 256
    across, down = depth(u + step, v) - depth(u - step, v), depth(u, v + step) - depth(u, v - step)
    return (128 - across * 110, 128 + down * 110, 255)


def walnut(u: float, v: float) -> Color:
    return mix((58, 32, 18), (128, 80, 44), clouds(u, v, 1, 40, 2) * 1.8 - 0.4)


def lantern_glb() -> bytes:
    glb = Glb()

    def material(name: str, color: Color, metallic: float, roughness: float, **more: object) -> int:
        pbr = {"baseColorFactor": [*color, 1], "metallicFactor": metallic, "roughnessFactor": roughness}
        return glb.add("materials", name=name, pbrMetallicRoughness=pbr, **more)

    brass = material("Brass", (0.9, 0.62, 0.24), 1, 0.22, normalTexture=glb.texture(256, hammered))
    wire = material("Wire", (0.9, 0.62, 0.24), 1, 0.3)
    enamel = material("Enamel", (0.01, 0.11, 0.13), 0, 0.12)
    wax = material("Wax", (0.85, 0.76, 0.6), 0, 0.5, emissiveFactor=[0.16, 0.08, 0.02])
    flame = material("Flame", (0, 0, 0), 0, 1, emissiveFactor=[1, 0.42, 0.08],
                     extensions={"KHR_materials_emissive_strength": {"emissiveStrength": 5}})
    glass = material("Glass", (1, 0.95, 0.86), 0, 0.03,
                     extensions={"KHR_materials_transmission": {"transmissionFactor": 1}})
    wood = glb.add("materials", name="Walnut", pbrMetallicRoughness={
        "baseColorTexture": glb.texture(256, walnut), "metallicFactor": 0, "roughnessFactor": 0.38})

    parts: list[tuple[str, int, Profile]] = [
        ("Stand", wood, [(0, 0), (11, 0), (11.2, 0.4), (11.2, 1.2), (10.2, 1.4), (10, 2.2), (9, 2.2), (0, 2.2)]),
        ("Tank", enamel, [(6.4, 2.2), (8.4, 3), (8.6, 5.4), (7, 7.4), (4.8, 7.8)]),
        ("Collar", brass, [(5.6, 7.4), (5.6, 8), (4.6, 8.4), (4.8, 10), (5.6, 10.2), (5.4, 10.8), (0, 10.4)]),
        ("Candle", wax, [(1.7, 10.4), (1.7, 14.4), (1.6, 15.2), (1, 14.8), (0, 14.7)]),
        ("Flame", flame, [(0, 15), (0.9, 15.8), (0.6, 17.2), (0, 19.2)]),
        ("Globe", glass, [(4.6, 10.6), (7.4, 13), (7.8, 17), (6, 21.4), (4.2, 23.4)]),
        ("Hood", brass, [(0, 23.4), (7, 22.8), (7.2, 23.4), (4, 25.4), (2.8, 26.4), (2.8, 28), (4, 28.2), (3.8, 28.8),
                         (1.2, 30), (1, 30.8), (0, 31)]),
    ]
    for name, surface, profile in parts:
        glb.add("nodes", name=name, mesh=lathe(glb, rounded(profile, 2), surface))
    for radius, height in ((7.7, 2.5), (8.1, 16.4)):
        glb.add("nodes", name="Band", mesh=lathe(glb, circle(radius, 0.3, height), wire))
    half = math.sqrt(0.5)
    glb.add("nodes", name="Ring", mesh=lathe(glb, circle(3.2, 0.32), wire), rotation=[half, 0, 0, half],
            translation=[0, 33.4 * CENTIMETRE, 0])
    guard = lathe(glb, circle(8.3, 0.18), wire, sweep=2.05, steps=16)
    for i in range(6):
        # Stands the arc on end, starting below the middle, and then turns it to its place.
        (ys, yc), (xs, xc) = ((math.sin(a / 2), math.cos(a / 2)) for a in (math.tau * (i + 0.15) / 6, 1.03))
        x, y, z, w = xs * half, -xs * half, xc * half, xc * half
        rotation = [yc * x + ys * z, yc * y + ys * w, yc * z - ys * x, yc * w - ys * y]
        glb.add("nodes", name="Guard", mesh=guard, rotation=rotation, translation=[0, 16.4 * CENTIMETRE, 0])
    return glb.finish()
