"""Ten times the open pit should take at most 12 times as long to build, in under 2 GB.

    python benchmarks/scaling.py [--times 10] [--command calc]

Every source and unit is repeated under a new id, each copy 40 m from the last; the receptors, outlines
and fuels stay as they are. Memory is the peak of the sum over the command and its workers.
"""

from __future__ import annotations

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

EXAMPLE = Path(__file__).resolve().parent.parent / "inputs" / "open-pit"
VYBROS = [sys.executable, "-c", "from pipeline.cli.main import main; main()"]
SHIFT_M = 40
SLACK, MEMORY_GB = 1.2, 2


def multiply(example: Path, folder: Path, times: int) -> Path:
    folder.mkdir()
    for path in example.glob("*.csv"):
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        if {"unit", "source"} & rows[0].keys():
            rows = [copied(row, copy) for copy in range(times) for row in rows]
        with (folder / path.name).open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)
    return folder


def copied(row: dict[str, str], copy: int) -> dict[str, str]:
    def cell(column: str, text: str) -> str:
        if not text or not copy:
            return text
        if column == "source":
            return f"{int(text) + 200 * copy:04}"
        if column in ("unit", "part_of", "exclusive"):
            return f"{text}-{copy}"
        return f"{float(text) + SHIFT_M * copy:g}" if column in ("y_m", "y2_m") else text

    return {column: cell(column, text) for column, text in row.items()}


def measure(command: str, site: Path, out: Path) -> tuple[float, float]:
    """Seconds, and peak memory in GB."""
    started, peak = time.perf_counter(), 0
    run = psutil.Popen([*VYBROS, command, site, "--out", out, "--quiet"])
    while run.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(one.memory_info().rss for one in (run, *run.children(recursive=True))))
        time.sleep(0.05)
    if run.returncode:
        raise subprocess.CalledProcessError(run.returncode, command)
    return time.perf_counter() - started, peak / 1e9


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--times", type=int, default=10)
    parser.add_argument("--command", choices=("build", "calc"), default="build")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        measure("calc", EXAMPLE, scratch / "warm")  # Compiles the dispersion kernel, if it is not cached.
        one, one_gb = measure(options.command, EXAMPLE, scratch / "one")
        many, many_gb = measure(
            options.command, multiply(EXAMPLE, scratch / "site", options.times), scratch / "many"
        )
    print(f"open pit: {one:.1f} s, {one_gb:.2f} GB")
    print(f"{options.times} times: {many:.1f} s, {many_gb:.2f} GB (target: under {MEMORY_GB})")
    print(f"ratio: {many / one:.1f} (target: at most {SLACK * options.times:g})")
    return 0 if many / one <= SLACK * options.times and many_gb < MEMORY_GB else 1


if __name__ == "__main__":
    sys.exit(main())
