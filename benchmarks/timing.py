"""Times whole processes, and prints tables."""

import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    timed_out: bool


def measure(command: Sequence[str | Path], limit: float = 600, repeats: int = 1) -> Run:
    """Wall time and peak memory. A run of under three seconds is repeated, and the quickest counts."""
    runs = [_once(command, limit)]
    runs += [_once(command, limit) for _ in range(repeats - 1) if runs[0].seconds < 3]
    return min(runs, key=lambda run: run.seconds)


def _once(command: Sequence[str | Path], limit: float) -> Run:
    # An installed package has its bytecode at hand.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT, env=environment)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        try:
            _, process.returncode, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read().decode(errors="replace"), seconds >= limit)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown."""
    for row in (header, ["---"] * len(header), *rows):
        print(
            "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )
    print(flush=True)
