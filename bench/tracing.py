"""The path tracer beside Blender's Cycles, and on shuffled triangles."""
import argparse
import hashlib
import math
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

import generated
from measuring import measure, rmse, typical

REFERENCES = Path(__file__).parent.parent / "build/references"


def converged(command: Callable[[Path], list[str]], fingerprint: bytes = b"") -> Path:
    """Kept between runs, as it takes minutes, for as long as the fingerprint stays the same."""
    picture = REFERENCES / f"{hashlib.sha256(str(command(Path())).encode() + fingerprint).hexdigest()[:16]}.png"
    if not picture.exists():
        REFERENCES.mkdir(parents=True, exist_ok=True)
        measure(command(picture))
    return picture


def beside_cycles(sconce: str, given: argparse.Namespace) -> None:
    model, environment = str(given.model.resolve()), str(given.env.resolve())

    def cycles(samples: int, seed: int, output: Path) -> list[str]:
        # Blender takes its Python from the path, and needs the system's own.
        return ["env", f"PATH={os.defpath}", shutil.which("blender") or "blender", "-b", "--python-exit-code", "1",
                "-P", str(Path(__file__).with_name("cycles_scene.py")),
                "--", model, environment, given.eye, given.target, given.fov, str(samples), str(seed), str(output)]

    def ours(samples: int, seed: int, output: Path) -> list[str]:
        return [sconce, "render", model, "-o", str(output), f"--env={environment}", f"--eye={given.eye}",
                f"--target={given.target}", f"--fov={given.fov}", "--size=512x512", "--tonemap=none", "--quiet",
                "--renderer=pathtrace", "--denoise=off", "--bounces=8", f"--samples={samples}", f"--seed={seed}",
                *(["--noise=0"] if seed else [])]

    with tempfile.TemporaryDirectory() as folder:
        picture = Path(folder, "picture.png")
        reference = converged(lambda output: cycles(given.converged, 1, output))
        theirs = measure(cycles(64, 0, picture))
        goal = rmse(sconce, picture, reference)
        print(f"Cycles, 64 samples: noise {goal:.5f}, {theirs}", flush=True)

        measure(ours(4, 0, picture))
        reference = converged(lambda output: ours(given.converged, 1, output), picture.read_bytes())
        samples = 64
        while True:
            cost = measure(ours(samples, 0, picture))
            noise = rmse(sconce, picture, reference)
            print(f"Sconce, {samples} samples: noise {noise:.5f}, {cost}", flush=True)
            if noise <= goal or samples >= given.converged:
                break
            samples = min(math.ceil(samples * max((noise / goal) ** 1.8, 1.1)), given.converged)
        print(f"{cost.seconds / theirs.seconds:.2f} of Cycles' time" if noise <= goal else "not reached")


def shuffled(sconce: str, given: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [generated.triangles(Path(folder), 180_000, mixed) for mixed in (False, True)]
        turns = [[measure([sconce, "render", str(file), "-o", f"{file}.png", "--size=256x256", "--renderer=pathtrace",
                           "--samples=16", "--quiet"]) for file in files] for _ in range(given.runs + 1)][1:]
        ordered, mixed = (typical(costs) for costs in zip(*turns))
        error = rmse(sconce, *(Path(f"{file}.png") for file in files))
    print(f"in order {ordered}; shuffled {mixed}; ratio {mixed.seconds / ordered.seconds:.2f}; pictures {error} apart")
