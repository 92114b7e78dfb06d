"""Benchmarks that time whole runs of the program."""
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from statistics import median
from typing import NamedTuple

from display import virtual_display


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mib: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} CPU s, {self.peak_mib:.0f} MiB"


def measure(command: list[str], environment: dict[str, str]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def typical(costs: Iterable[Cost]) -> Cost:
    columns: list[tuple[float, ...]] = list(zip(*costs))
    return Cost(*(median(column) for column in columns))


def still(sconce: str, model: Path, runs: int) -> str:
    with virtual_display() as display, tempfile.TemporaryDirectory() as folder:
        rivals = [[sconce, "render", str(model), "-o", f"{folder}/sconce.png", "--quiet"],
                  ["f3d", str(model), f"--output={folder}/f3d.png", "--resolution=1024,1024", "--dry-run"]]
        # They take turns, so that both meet the same noise. The first turn fills their caches.
        turns = [[measure(command, display.environment) for command in rivals] for _ in range(runs + 1)][1:]
    return f"sconce {typical(turn[0] for turn in turns)}; f3d {typical(turn[1] for turn in turns)}"


def bake(sconce: str, level: Path, runs: int) -> str:
    cold, cached = [], []
    with tempfile.TemporaryDirectory() as folder:
        command = [sconce, "render", str(level), "-o", f"{folder}/lit.png", "--light=bounce", "--quiet"]
        environment = {**os.environ, "XDG_CACHE_HOME": folder}
        measure(command, environment)
        for _ in range(runs):
            for entry in Path(folder).glob("sconce/lightmap-*"):
                entry.unlink()
            cold.append(measure(command, environment))
            cached.append(measure(command, environment))
    return f"baking {typical(cold)}; cached {typical(cached)}"
