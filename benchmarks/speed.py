"""CPU time of the main jobs, as ratios within one run: python benchmarks/speed.py"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import calcsheets

JOIST = {
    "size": "2x10",
    "species": "DF-L",
    "grade": "No.2",
    "span": "14 ft",
    "spacing": "16 in",
    "q_D": "15 psf",
    "q_L": "40 psf",
}
POSTED = JOIST | {"P_L": "500 lb", "x_P": "4 ft"}
CONTINUOUS = POSTED | {"span_2": "12 ft", "span_3": "10 ft", "overhang_right": "2 ft", "q_S": "25 psf"}


def best(job: Callable[[], object], repeats: int) -> float:
    """Seconds of CPU, its child processes' included, in the quickest of several runs."""

    def once() -> float:
        def spent() -> float:
            return time.process_time() + os.times().children_user + os.times().children_system

        start = spent()
        job()
        return spent() - start

    return min(once() for _ in range(repeats))


def main() -> None:
    beam = calcsheets.load("sawn-beam")
    with tempfile.TemporaryDirectory() as scratch:

        def command(cache: str) -> None:
            words = [sys.executable, "-m", "calcsheets", "calc", "sawn-beam", *(f"{k}={v}" for k, v in JOIST.items())]
            subprocess.run(words, env=os.environ | {"CALCSHEETS_CACHE": cache}, check=True, capture_output=True)

        book = Path(scratch, "beam.xlsx")
        times = {
            "evaluate: uniform simple span": best(lambda: beam.evaluate(JOIST), 200),
            "evaluate: with a point load": best(lambda: beam.evaluate(POSTED), 20),
            "evaluate: three spans, patterned": best(lambda: beam.evaluate(CONTINUOUS), 20),
            "workbook: uniform shape": best(lambda: beam.evaluate(JOIST).save(book), 3),
            "workbook: general shape": best(lambda: beam.evaluate(JOIST).save(book, full=True), 3),
            "calc command: compiling": best(lambda: command(tempfile.mkdtemp(dir=scratch)), 2),
            "calc command: cached": best(lambda: command(scratch), 4),
        }
    unit = next(iter(times.values()))
    for name, seconds in times.items():
        print(f"{name:36}{seconds * 1e3:10.2f} ms{seconds / unit:10.0f} x")


if __name__ == "__main__":
    main()
