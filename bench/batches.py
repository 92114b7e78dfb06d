"""Many files in one process."""
import argparse
import itertools
import tempfile
from pathlib import Path

from display import virtual_display
from measuring import measure, typical


def beside_f3d(sconce: str, given: argparse.Namespace) -> None:
    files = [str(file) for file in given.files]
    with virtual_display() as display, tempfile.TemporaryDirectory() as folder:
        batch = [sconce, "render", *files, "-o", f"{folder}/batch/", "--size=256x256", "--quiet"]

        def f3d_seconds() -> float:
            return sum(measure(["f3d", file, f"--output={folder}/f3d.png", "--resolution=256,256", "--dry-run"],
                               display.environment, may_fail=True).seconds for file in files)

        # The first turn fills their caches.
        turns = [(measure(batch), f3d_seconds()) for _ in range(given.runs + 1)][1:]
        if len(list(Path(folder, "batch").iterdir())) != len(files):
            raise SystemExit("the batch left out a picture")
    ours, theirs = typical(turn[0] for turn in turns), sorted(turn[1] for turn in turns)[len(turns) // 2]
    print(f"{len(files)} files: sconce {ours}; f3d {theirs:.2f} s; {theirs / ours.seconds:.2f} times as fast")


def memory(sconce: str, given: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for count in (len(given.files), 100, 1000):
            # Each has a name of its own, so that none is taken for a repeat.
            names = []
            for number, file in zip(range(count), itertools.cycle(given.files)):
                link = Path(folder, f"{count}-{number}")
                link.symlink_to(file.resolve().parent)
                names.append(str(link / file.name))
            cost = measure([sconce, "render", *names, "-o", f"{folder}/out/", "--size=256x256", "--quiet"])
            print(f"{count} files: {cost}", flush=True)
