"""A recording gives what the whole code gives, or declines."""

import random

import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from calcsheets.runtime.inputs import Entered, read_inputs
from calcsheets.runtime.library import Failure
from calcsheets.runtime.repeats import PATIENCE, Repeats
from support.sweep import FULL
from support.variations import starts
from support.written import template as written

JOIST = {"size": "2x10", "species": "DF-L", "grade": "No.2", "spacing": "16 in", "q_D": "15 psf", "q_L": "40 psf"}


def plain(value):
    if type(value) is list:
        return list(map(plain, value))
    return ("failed", value.cause) if type(value) is Failure else value


def same(replayed, worked):
    return {k: plain(v) for k, v in replayed.items()} == {k: plain(v) for k, v in worked.items()}


@pytest.mark.parametrize("name", built_in_modules())
def test_replays_agree_to_the_last_bit(name):
    template, rng, served = calcsheets.load(name), random.Random(name), 0
    found = list(starts(template._compiled.program).values())
    for start in found if FULL else [found[0], *rng.sample(found, 2)]:
        calc = template.evaluate(start)._evaluation.calc
        machine, entered = calc.machine, calc.entered
        numbers = [name for name, value in entered.values.items() if type(value) is float]
        if not (recording := machine.record(entered, numbers)):
            continue
        assert same(recording(entered.values, entered.rooms), machine.work(entered))
        served += 1
        for _ in range(12 if numbers else 0):
            factors = (0, -1, 2, 1e6, *[rng.uniform(0.9, 1.1)] * 8)
            changed = {name: entered.values[name] * rng.choice(factors) for name in rng.choices(numbers, k=2)}
            other = Entered(entered.values | changed, entered.typed, entered.rooms)
            try:
                replayed = recording(other.values, other.rooms)
            except (ArithmeticError, ValueError):
                continue
            assert replayed is None or same(replayed, machine.work(other)), changed
    assert served


def test_a_loop_is_served_by_recordings_and_follows_the_governing_check(monkeypatch):
    beam = calcsheets.load("sawn-beam")
    machine = beam.evaluate(JOIST, span="14 ft")._evaluation.calc.machine
    monkeypatch.setattr(machine, "_repeats", Repeats(machine.record))
    worked, work = [], machine.work
    monkeypatch.setattr(machine, "work", lambda entered: worked.append(entered) or work(entered))
    w, governing = (55 * 16 / 12 + 35 * 1.5 * 9.25 / 144) / 12, set()
    for span in range(24, 324):
        result = beam.evaluate(JOIST, span=f"{span} in")
        assert result["f_b"].magnitude == pytest.approx(w * span**2 / 8 / (1.5 * 9.25**2 / 6))
        governing.add(result["governing_check"])
    assert {"shear", "bending"} <= governing
    assert PATIENCE < len(worked) < 100


def test_other_words_other_names_and_a_division_by_zero_are_never_replayed():
    template = written(
        """
        a = Input("", "A")
        b = Input("", "B", default=1)
        kind = Choice(("single", "double"), "Kind", default="single")
        c = Step(If(kind.eq("double"), 2, 1) * b / (a - 3), "", "C")
        """
    )
    for n in range(3 * PATIENCE):
        assert template.evaluate(a=4 + n, kind="single")["c"] == 1 / (n + 1)
    assert template.evaluate(a=5, kind="double")["c"] == 1
    assert template.evaluate(a=5, b=8)["c"] == 4
    assert template.evaluate(a=5, kind="single", b=6)["c"] == 3
    with pytest.raises(calcsheets.InputError, match="divides by zero"):
        template.evaluate(a=3, kind="single")


def test_a_long_run_is_not_recorded():
    beam = calcsheets.load("sawn-beam")
    inputs = JOIST | {"span": "14 ft", "span_2": "12 ft"}
    calc = beam.evaluate(inputs)._evaluation.calc
    assert calc.machine.record(read_inputs(beam._compiled.program, calc.units, inputs), ["span"]) is None
