"""Timing whole processes, and checking their pictures."""
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_mib: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.cpu_seconds:.2f} CPU s, {self.peak_mib:.0f} MiB"


def measure(command: list[str], environment: Mapping[str, str] = os.environ, may_fail: bool = False) -> Cost:
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0 and not may_fail:
            errors.seek(0)
            raise SystemExit(f"failed: {' '.join(command)}\n{errors.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def typical(costs: Iterable[Cost]) -> Cost:
    columns: list[tuple[float, ...]] = list(zip(*costs))
    return Cost(*(median(column) for column in columns))


def rmse(sconce: str, first: Path, second: Path) -> float:
    said = subprocess.check_output([sconce, "compare", str(first), str(second), "--threshold=1"], text=True)
    return float(said.split()[1].rstrip(","))
