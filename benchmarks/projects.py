"""How time and memory grow with a project's size: python benchmarks/projects.py [SHEETS ...]

Each job is the whole command, in a process of its own. Memory is its peak, which Windows does not report.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

JOBS = {
    "workbook": "build job.toml -o job.xlsx --force",
    "verify workbook": "verify job.xlsx",
    "PDF": "build job.toml -o job.pdf --force",
    "brief PDF": "build job.toml -o job.pdf --brief --force",
}
HEAD = '[defaults]\nspecies = "DF-L"\ngrade = "No.2"\nbearing_length = "3 in"\n'
PAIR = """
[[sheet]]
id = "J{n}"
template = "sawn-beam"
inputs = {{ size = "2x10", span = "{span:.3f} ft", spacing = "16 in", q_D = "15 psf", q_L = "40 psf" }}
[[sheet]]
id = "H{n}"
template = "sawn-beam"
inputs = {{ size = "4x10", span = "{opening:.3f} ft", "w_*" = "=J{n}.R_*[1] / J{n}.spacing", w_D = "90 plf" }}
"""


def project(sheets: int) -> str:
    """Joists and the headers that carry them, no two alike."""
    return HEAD + "".join(
        PAIR.format(n=n, span=10 + 6 * n / sheets, opening=3 + 6 * n / sheets) for n in range(sheets // 2)
    )


def measured(words: str, folder: str) -> tuple[float, float]:
    """Seconds on the clock, and megabytes."""
    start = time.perf_counter()
    job = subprocess.Popen([sys.executable, "-m", "calcsheets", *words.split()], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(job.pid, 0)
    assert status == 0, words
    return time.perf_counter() - start, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    first: dict[str, tuple[float, float]] = {}
    with tempfile.TemporaryDirectory() as folder:
        measured("list", folder)  # fills the cache
        for sheets in map(int, sys.argv[1:] or (10, 100, 1000)):
            Path(folder, "job.toml").write_text(project(sheets))
            for name, words in JOBS.items():
                seconds, memory = measured(words, folder)
                times, more = (
                    now / then
                    for now, then in zip((seconds, memory), first.setdefault(name, (seconds, memory)), strict=True)
                )
                print(f"{sheets:5} {name:16}{seconds:8.1f} s{times:7.1f} x{memory:8.0f} MB{more:6.1f} x", flush=True)


if __name__ == "__main__":
    main()
