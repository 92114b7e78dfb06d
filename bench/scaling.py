"""How load time and memory grow with a file."""
import argparse
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import generated
from measuring import Cost, measure, typical

KINDS: list[tuple[Callable[[Path, int], Path], int]] = [
    (generated.triangles, 300_000), (generated.instances, 30_000), (generated.brushes, 5_000), (generated.textures, 20)]


def run(sconce: str, given: argparse.Namespace) -> None:
    # Another process makes the files, since a child's peak memory starts at its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        def cost_of(file: Path) -> Cost:
            command = [sconce, "render", str(file), "-o", f"{folder}/picture.png", "--size=64x64", "--quiet"]
            return typical([measure(command) for _ in range(given.runs + 1)][1:])

        for make, count in KINDS:
            # What one costs is start-up, which would hide the growth. It overlaps loading, so CPU time is given too.
            base, small, large = (cost_of(maker.submit(make, Path(folder), n).result())
                                  for n in (2, count, 10 * count))
            seconds = (large.seconds - base.seconds) / (small.seconds - base.seconds)
            work = (large.cpu_seconds - base.cpu_seconds) / (small.cpu_seconds - base.cpu_seconds)
            memory = (large.peak_mib - base.peak_mib) / (small.peak_mib - base.peak_mib)
            print(f"{count} {make.__name__}: {small}; ten times: {large}; start-up: {base}; "
                  f"beyond start-up {seconds:.1f} times the time, {work:.1f} the CPU time and {memory:.1f} the memory",
                  flush=True)
