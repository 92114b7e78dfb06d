"""Benchmarks that edit a copy of a map under the real viewer, and watch its window."""
import math
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from display import Display, virtual_display

MARKERS = {"marker_red": (255, 0, 0), "marker_green": (0, 255, 0)}


def wait_until(condition: Callable[[], object]) -> None:
    end = time.monotonic() + 60
    while not condition():
        if time.monotonic() > end:
            raise SystemExit("the viewer did not answer")
        time.sleep(0.004)


def box_before_the_player(text: str, texture: str) -> str:
    start = re.search(r'\{[^{}]*"info_player_start"[^{}]*\}', text)
    if not start:
        raise SystemExit("the map has no info_player_start")
    keys = dict(re.findall(r'"(.*)" "(.*)"', start[0]))
    x, y, z = map(float, keys["origin"].split())
    yaw = math.radians(float(keys.get("angle", 0)))
    centre, size = (x + 28 * math.cos(yaw), y + 28 * math.sin(yaw), z), (6, 6, 64)
    faces = ""
    for face in range(6):
        corner = [c + (s if face < 3 else -s) for c, s in zip(centre, size)]
        points = [list(corner) for _ in range(3)]
        points[0 if face < 3 else 2][(face + 1) % 3] += 64
        points[2 if face < 3 else 0][(face + 2) % 3] += 64
        faces += " ".join("( {} {} {} )".format(*point) for point in points) + f" {texture} 0 0 0 1 1\n"
    return f'{{\n"classname" "func_illusionary"\n"_minlight" "200"\n{{\n{faces}}}\n}}\n'


class Session:
    def __init__(self, display: Display, process_id: int, copy: Path, text: str) -> None:
        self.display, self.process_id, self.copy, self.text = display, process_id, copy, text
        self.saves = 0
        wait_until(lambda: display.xdotool("search", "--name", r"\.map - Sconce"))
        self.window = display.xdotool("search", "--name", "Sconce")
        display.xdotool("windowmove", self.window, "0", "0", "windowfocus", self.window)

    def save_and_wait(self) -> float:
        """Saves with a marker of the other colour, and returns the seconds until that is on the screen."""
        self.saves += 1
        channel = self.saves % 2
        marker = box_before_the_player(self.text, list(MARKERS)[channel])
        start = time.perf_counter()
        # The comment keeps a bake from coming out of the cache.
        self.copy.write_text(f"{self.text}\n{marker}// {self.saves}\n", "latin-1")

        def is_shown() -> bool:
            color = self.display.pixel(640, 360)
            return color[channel] > 40 and sum(color) < 1.3 * color[channel]
        wait_until(is_shown)
        return time.perf_counter() - start

    def resident_mib(self) -> int:
        time.sleep(2)
        return int(Path(f"/proc/{self.process_id}/status").read_text().split("VmRSS:")[1].split()[0]) // 1024


@contextmanager
def viewing(sconce: str, level: Path) -> Iterator[Session]:
    with virtual_display() as display, tempfile.TemporaryDirectory() as folder:
        text = level.read_text("latin-1")
        copy = Path(folder, level.name)
        copy.write_text(text, "latin-1")
        for name, color in MARKERS.items():
            one_pixel_tga = bytes([0, 0, 2] + [0] * 9 + [1, 0, 1, 0, 24, 0, *reversed(color)])
            Path(folder, f"{name}.tga").write_bytes(one_pixel_tga)
        listed = re.search(r'"wad" "(.*)"', text)
        wads = [level.parent / name.replace("\\", "/") for name in (listed[1].split(";") if listed else [])]
        command = [sconce, str(copy), "--quiet", f"--textures={folder}", *(f"--wad={w}" for w in wads if w.is_file())]
        with subprocess.Popen(command, env={**display.environment, "XDG_CACHE_HOME": folder}) as process:
            try:
                yield Session(display, process.pid, copy, text)
            finally:
                process.terminate()


def reload(sconce: str, level: Path, runs: int) -> str:
    seconds = []
    with viewing(sconce, level) as session:
        for _ in range(runs):
            time.sleep(1)
            seconds.append(session.save_and_wait())
    return f"median {median(seconds):.2f} s, slowest {max(seconds):.2f} s"


def memory(sconce: str, level: Path, runs: int) -> str:
    with viewing(sconce, level) as session:
        def resize() -> None:
            for size in (("640", "400"), ("1280", "720")):
                session.display.xdotool("windowsize", session.window, *size, "sleep", "0.15")

        def over_quarters(action: Callable[[], object], count: int) -> str:
            readings = []
            for _ in range(4):
                for _ in range(count // 4):
                    action()
                wait_until(lambda: session.display.xdotool("search", "--name", r"\.map - Sconce"))
                readings.append(str(session.resident_mib()))
            return ", ".join(readings)
        return (f"MiB after each quarter of {runs} reloads: {over_quarters(session.save_and_wait, runs)}; "
                f"of {runs} resizes: {over_quarters(resize, runs // 2)}")
