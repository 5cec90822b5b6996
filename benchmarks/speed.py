"""sawn-beam against efficalc and hand-written floats, side by side: python benchmarks/speed.py [--house]

Times are CPU time. The jobs of a row take turns, and each keeps its best round. Each of our calls has a new span.
"""

import argparse
import gc
import itertools
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import floats
import peer
from peer import JOIST

import calcsheets
from calcsheets.runtime.inputs import read_inputs

CONTINUOUS = {"P_L": "500 lb", "x_P": "4 ft", "span_2": "12 ft", "span_3": "10 ft", "overhang_right": "2 ft"}
SPANS = (10 + n / 2000 for n in itertools.count())  # feet
Job = Callable[[], object]


def spent() -> float:
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def timed(job: Job, calls: int = 1) -> float:
    gc.collect()
    gc.freeze()  # so that neither side pays to search what the other has loaded
    start = spent()
    for _ in range(calls):
        job()
    return (spent() - start) / calls


def best(*jobs: Job, rounds: int, calls: int = 1) -> list[float]:
    """Seconds a call. The first round, which imports and compiles, is never the best."""
    return [min(times) for times in zip(*([timed(job, calls) for job in jobs] for _ in range(rounds)), strict=True)]


def compare(name: str, ours: float, theirs: float, must: float, aim: float) -> None:
    ratio = ours / theirs
    verdict = "aim met" if ratio <= aim else "met" if ratio <= must else "NOT MET"
    print(f"{name:32}{ours * 1e3:10.4f}{theirs * 1e3:10.4f}{ratio:8.2f}{must:6g}{aim:6g}  {verdict}", flush=True)


def alone(name: str, seconds: float, note: str = "") -> None:
    print(f"{name:32}{seconds * 1e3:10.4f}  {note}", flush=True)


def joist(**more: str) -> dict[str, str]:
    return JOIST | {"span": f"{next(SPANS)} ft"} | more


def python(folder: Path, *words: str) -> Job:
    """A fresh process. Both sides get bytecode, as they do once installed."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(folder / "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}
    return lambda: subprocess.run([sys.executable, *words], env=environment, check=True, capture_output=True)


def require_agreement(beam: calcsheets.LoadedTemplate) -> None:
    result = beam.evaluate(JOIST)
    names = ("ratio_bending", "ratio_shear", "ratio_live_deflection", "ratio_total_deflection")
    ours = [*(result[name] for name in names), result["l_b_required[1]"].magnitude, result["ratio_max"]]
    assert all(map(math.isclose, ours, [*floats.joist(168.0), peer.evaluate(14)])), "they are not the same joist"


def against_floats(beam: calcsheets.LoadedTemplate) -> None:
    """Both sides get a new span, spacing, dead load and live load in each call."""
    rounds, calls = 15, 200
    draw, machine = random.Random(0).uniform, beam.evaluate(JOIST)._evaluation.calc.machine
    cases = [(draw(120, 180), draw(12, 24), draw(10, 20), draw(30, 60)) for _ in range(rounds * calls)]
    typed = ({"span": f"{L} in", "spacing": f"{s} in", "q_D": f"{D} psf", "q_L": f"{q} psf"} for L, s, D, q in cases)
    ours = iter([read_inputs(beam._compiled.program, machine.units, JOIST | case) for case in typed])
    theirs = iter([(L, 1.5, 9.25, s, (D, q, 0, 0, 0, 0)) for L, s, D, q in cases])
    times = best(lambda: machine.run(next(ours)), lambda: floats.joist(*next(theirs)), rounds=rounds, calls=calls)
    compare("generated code", *times, 2, 1)


def against_others(beam: calcsheets.LoadedTemplate, folder: Path) -> None:
    print(f"{'':32}{'ours, ms':>10}{'theirs':>10}{'ratio':>8}{'must':>6}{'aim':>6}")
    times = best(lambda: beam.evaluate(joist()), lambda: peer.evaluate(next(SPANS)), rounds=40, calls=10)
    compare("evaluate", *times, 1, 0.25)

    sizes = itertools.cycle(("2x8", "2x12", "2x14"))  # so that the tables are searched again
    times = best(
        lambda: beam.evaluate(joist(size=next(sizes))), lambda: peer.evaluate(next(SPANS)), rounds=40, calls=10
    )
    compare("evaluate, a new size each call", *times, 1, 0.25)
    against_floats(beam)

    def saved(name: str) -> Job:
        return lambda: beam.evaluate(joist()).save(folder / f"{next(SPANS)} {name}")

    html, book, report = best(saved("joist.html"), saved("joist.xlsx"), peer.report, rounds=7)
    compare("HTML report", html, report, 0.5, 0.1)
    compare("workbook, against their HTML", book, report, 4, 1)

    def calc() -> object:
        return python(folder, "-m", "calcsheets", "calc", "sawn-beam", *(f"{k}={v}" for k, v in joist().items()))()

    compare("fresh process", *best(calc, python(folder, peer.__file__), rounds=7), 1, 0.5)


def with_loads(beam: calcsheets.LoadedTemplate, count: int) -> Job:
    loads = [{"x": f"{9 * (n + 1) / count} ft", "P_D": "10 lb", "P_L": "20 lb"} for n in range(count)]
    return lambda: beam.evaluate(joist(), point_loads=loads)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--house", action="store_true", help="also build the house, which takes about a minute")
    house, beam = parser.parse_args().house, calcsheets.load("sawn-beam")
    require_agreement(beam)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        against_others(beam, folder)
        three = best(lambda: beam.evaluate(joist(q_S="25 psf", **CONTINUOUS)), rounds=8)
        alone("three spans, patterned", *three, "aim: 20")
        alone("pick over all sawn sizes", *best(lambda: beam.pick("size", joist(size="auto")), rounds=5))
        few, many, most = best(*(with_loads(beam, count) for count in (10, 100, 1000)), rounds=2)
        alone("100 point loads", many, f"{many / few:.1f} times 10 of them")
        alone("1,000 point loads", most, f"{most / many:.1f} times 100")
        if house:
            python(folder, "-m", "calcsheets", "calc", "house")()  # fills the cache
            for kind, name in (("workbook", "house.xlsx"), ("PDF", "house.pdf")):
                build = python(folder, "-m", "calcsheets", "build", "house", "-o", str(folder / name))
                alone(f"the house as a {kind}", timed(build), "the whole command")


if __name__ == "__main__":
    main()
