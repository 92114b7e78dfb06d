"""A map, from file to lit picture."""
import os
import tempfile
from pathlib import Path

from measuring import measure, typical


def bake(sconce: str, level: Path, runs: int) -> str:
    return "".join(f"\n  {light}: {bake_with(sconce, level, light, runs)}" for light in ("direct", "bounce"))


def bake_with(sconce: str, level: Path, light: str, runs: int) -> str:
    cold, cached = [], []
    with tempfile.TemporaryDirectory() as folder:
        command = [sconce, "render", str(level), "-o", f"{folder}/lit.png", f"--light={light}", "--quiet"]
        environment = {**os.environ, "XDG_CACHE_HOME": folder}
        measure(command, environment)
        for _ in range(runs):
            for entry in Path(folder).glob("sconce/lightmap-*"):
                entry.unlink()
            cold.append(measure(command, environment))
            cached.append(measure(command, environment))
    return f"baking {typical(cold)}; cached {typical(cached)}"
