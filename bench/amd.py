"""What AMD's driver shows with no GPU under it: the host's time, and the compiler's view of the shaders."""
import argparse
import json
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import generated

ON_AMD = [str(Path(__file__).resolve().parents[1] / "scripts/amd"), "navi21"]
COLUMNS = ["VGPRs", "Spilled VGPRs", "Spilled SGPRs", "Subgroups per SIMD", "Instructions"]


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def shader_statistics(sconce: str) -> None:
    said = subprocess.run([*ON_AMD, Path(sconce).with_name("shader_bench")], check=True, capture_output=True, text=True,
                          env={**os.environ, "RADV_DEBUG": "shaderstats,nocache"}).stderr
    print_row(["Shader", *COLUMNS])
    for pipeline in said.split("\n## ")[1:]:
        name = pipeline.splitlines()[0]
        stage = re.search(r"^(Pixel|Ray Generation) Shader.*?^\*{20}", pipeline, re.MULTILINE | re.DOTALL)
        if not stage:
            raise SystemExit(f"the driver said nothing of {name}")
        figures = dict(re.findall(r"^([\w ]+): (\d+)$", stage[0], re.MULTILINE))
        print_row([name, *(figures[column] for column in COLUMNS)])


def cpu_seconds(command: list[str], frames: int) -> tuple[float, int]:
    """With the draw calls. About one run in forty crashes as Mesa's stand-in starts, on two threads at once."""
    for _ in range(3):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        done = subprocess.run([*command, f"--frames={frames}"], capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        if done.returncode != -signal.SIGSEGV:
            break
        print("a run crashed, and is repeated", file=sys.stderr)
    done.check_returncode()
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, json.loads(done.stdout)["draw_calls"]


def host_time(sconce: str, name: str, arguments: list[str], runs: int) -> None:
    """The CPU time of a long run less that of a short one, which leaves out loading and compiling."""
    short, long = 200, 10200
    command = [*ON_AMD, sconce, "bench", *arguments, "--size=1920x1080", "--quiet", "--json"]
    _, draws = cpu_seconds(command, short)
    extra = median(cpu_seconds(command, long)[0] - cpu_seconds(command, short)[0] for _ in range(runs))
    print_row([name, f"{1000 * extra / (long - short):.3f} ms", str(draws)])


def run(sconce: str, given: argparse.Namespace) -> None:
    examples = Path(__file__).resolve().parents[1] / "examples"
    model, level = str(examples / "lantern.glb"), str(examples / "cloister.map")
    with tempfile.TemporaryDirectory() as folder:
        frames = {"cloister.map": [level],
                  "lantern.glb": [model],
                  "lantern.glb, deferred, with a sun, fog, bloom and SMAA": [
                      model, "--renderer=deferred", "--sun=1,1,1", "--volumetric-fog=0.05", "--bloom=0.3", "--aa=smaa"],
                  "100,000 still instances": [str(generated.instances(Path(folder), 100_000))],
                  **{file.name: [str(file)] for file in given.files}}
        print_row(["Frame", "Host time", "Draw calls"])
        for name, arguments in frames.items():
            host_time(sconce, name, arguments, given.runs)
    print()
    shader_statistics(sconce)
