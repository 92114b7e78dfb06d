"""Sconce's benchmarks. docs/performance.md has their methods and results."""
import argparse
import sys
from pathlib import Path

import commands
import viewer


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    benchmarks = parser.add_subparsers(required=True, metavar="BENCHMARK")
    for name, run, runs, summary in [
            ("still", commands.still, 5, "a model from file to PNG, beside f3d"),
            ("bake", commands.bake, 3, "a map from file to lit picture, with and without its cache"),
            ("reload", viewer.reload, 9, "from saving a map to seeing its new geometry"),
            ("memory", viewer.memory, 200, "the viewer's memory over many reloads and resizes")]:
        benchmark = benchmarks.add_parser(name, help=summary)
        benchmark.add_argument("files", nargs="+", type=Path, metavar="FILE")
        benchmark.add_argument("--runs", type=int, default=runs)
        benchmark.set_defaults(run=run)
    arguments = parser.parse_args(sys.argv[2:])
    for file in arguments.files:
        print(f"{file.name}: {arguments.run(sys.argv[1], file.resolve(), arguments.runs)}", flush=True)


if __name__ == "__main__":
    main()
