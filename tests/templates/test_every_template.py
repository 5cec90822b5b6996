"""What must hold for every built-in template, from its Example and its cases. Select one with -k and its name."""

import html
import itertools
import json
import math
import random

import pypdf
import pytest

import calcsheets
from calcsheets.evaluation.registry import built_in_modules
from calcsheets.ir.program import NUMERIC
from support.cases import cases, exceptions
from support.results import mismatches, plain
from support.sweep import FULL
from support.variations import GRAVITY, flat, load_type, loads, metric, starts

EXTREMES = (0, -1, -300, 1e-17, 1e-12, 1e-3, 0.5, 1, 2, 7, 40, 1e3, 1e4, 1e12, -1e12, 1e17)
NONSENSE = (
    None,
    "",
    "x",
    "nan",
    "inf ft",
    "3 kg",
    "2x10",
    True,
    -1,
    0,
    1e300,
    math.nan,
    math.inf,
    [],
    [{}],
    [[1]],
    {"x": 1},
    object(),
    10**5000,
)
# With any of these, a load in one place relieves another.
CONTINUITY = ("span_2", "span_3", "overhang_left", "overhang_right")
UNSTABLE = 999  # An interaction past its buckling load reports this, and any number just short of that load.
SAMPLED = 0.001  # A new load moves the stations that refine a peak moment.


@pytest.fixture(params=built_in_modules())
def template(request):
    return calcsheets.load(request.param)


def attempt(template, inputs):
    try:
        return template.evaluate(inputs)
    except calcsheets.InputError as refusal:
        assert str(refusal), inputs
        return None


def some(rng, items, count):
    items = list(items)
    return items if FULL else rng.sample(items, min(count, len(items)))


def ratios(result):
    values = result.to_dict()["values"]
    return {name: found["value"] for name, found in values.items() if name.startswith("ratio_")}


def assert_sound(result, inputs):
    found = result.to_dict()
    numbers = {name: v["value"] for name, v in found["values"].items() if not isinstance(v["value"], str)}
    checked = {check["name"]: check["ratio"] for check in found["checks"]}
    assert {name: x for name, x in numbers.items() if not math.isfinite(x)} == {}, inputs
    assert {name: ratio for name, ratio in checked.items() if not ratio >= 0} == {}, inputs
    assert (found["status"] == "pass") == all(ratio <= 1 + 1e-9 for ratio in checked.values()) == result.ok, inputs
    assert json.loads(json.dumps(found)) == found, inputs
    assert all(value["unit"].isascii() for value in found["values"].values()), inputs


def test_it_has_an_example_and_a_worked_case(template):
    assert template._compiled.program.example
    assert_sound(template.evaluate(template._compiled.program.example), "Example")
    assert [case for case in cases(template.name) if case.get("expect")], f"add tests/cases/{template.name}.toml"


def test_every_printed_step_has_a_clause(template):
    program = template._compiled.program
    steps = [node for _, nodes in program.printed() for node in nodes if node.kind != "input"]
    assert [node.name for node in steps if node.clause is None] == []
    # A clause may depend on the branch taken.
    for case, inputs in some(random.Random(template.name), starts(program).items(), 12):
        calc = template.evaluate(inputs)._evaluation.calc
        printed = [n for _, nodes in calc.program.printed() for n in nodes if n.kind != "input" and calc.is_printed(n)]
        assert [n.name for n in printed if not calc.is_entered(n) and not calc.say(n.clause).strip()] == [], case


def test_si_and_us_agree(template):
    program = template._compiled.program
    for case, inputs in starts(program).items():
        us, si = template.evaluate(inputs), template.evaluate(metric(program, inputs), units="SI")
        expected, found = plain(us), plain(si)
        assert found.keys() == expected.keys(), case
        wrong = mismatches(found, expected, 1e-7, floor=1e-6)
        if any(isinstance(value, str) for value in itertools.chain(*wrong.values())):
            # A text may quote a quantity, in the units shown.
            words = {k: v for k, v in plain(template.evaluate(metric(program, inputs))).items() if isinstance(v, str)}
            wrong = mismatches(found | words, expected, 1e-7, floor=1e-6)
        assert wrong == {}, case
        assert si.ok == us.ok, case
    for case in cases(template.name):
        if "refused" in case:
            assert attempt(template, metric(program, flat(case.get("inputs", {}))) | {"units": "SI"}) is None, case


def test_every_code_and_method_is_worked_or_refused(template):
    program = template._compiled.program
    choices = {name: program.entries[name].choices for name in ("code", "method") if name in program.entries}
    assert "code" in choices
    example, *others = starts(program).values()
    for inputs in [example, *some(random.Random(template.name), others, 5)]:
        for chosen in itertools.product(*choices.values()):
            changed = inputs | dict(zip(choices, chosen, strict=True))
            try:
                assert_sound(template.evaluate(changed), changed)
            except calcsheets.InputError as refusal:
                # The engine's last resort: the template gave no reason of its own.
                assert "cannot be computed" not in str(refusal), changed


def test_any_input_or_override_gives_sound_numbers_or_a_refusal(template):
    program, rng = template._compiled.program, random.Random(template.name)
    bases, entries = list(starts(program).values()), list(program.entries.values())
    single = [node for node in entries if "." not in node.name]

    def change(node):
        if rng.random() < 0.1:
            value = rng.choice(NONSENSE)
        elif node.type in NUMERIC:
            value = f"{rng.choice(EXTREMES)} {node.unit}"
        else:
            value = rng.choice((True, False) if node.type == "flag" else node.choices or ("1x1", "2x4", "12x99"))
        return node.label((0 if "." in node.name else rng.randrange(2)) if node.axes else None), value

    def base(node):
        """For a list's field, one that has the list: a row of one cell is only ever refused. Else a plain one."""
        row = node.label(0).partition(".")[0]
        having = [inputs for inputs in bases if "." in node.name and any(label.startswith(row) for label in inputs)]
        return rng.choice(having) if having else min(rng.choices(bases, k=1 if FULL else 2), key=len)

    worked, count = 0, max(200, len(entries)) * 10 if FULL else max(120, len(entries))
    for node in itertools.islice(itertools.cycle(entries), count):
        inputs = base(node) | dict(map(change, [node, *rng.choices(single, k=rng.choice((0, 0, 1, 2)))]))
        if (result := attempt(template, inputs | {"units": rng.choice(("US", "SI"))})) is not None:
            worked += 1
            assert_sound(result, inputs)
            if worked % 6 == 0:
                assert "None" not in str(result), inputs
    assert worked > count / 8


def loaded_starts(template):
    """Without self weight, which would not grow with the other loads."""
    program = template._compiled.program
    if not program.checks or all(load_type(program, name) is None for name in program.entries):
        pytest.skip("it checks no loads")
    weightless = {"self_weight": False} if "self_weight" in program.entries else {}
    return [inputs | weightless for inputs in starts(program).values() if loads(program, inputs)]


def lowered(template, rule, before, after, changed, tolerance):
    """The ratios that fell, less those that the template's exceptions excuse."""
    excused = {
        ratio
        for exception in exceptions(template.name)
        if exception["when"] == rule and changed.startswith(tuple(exception.get("loads", [""])))
        for ratio in exception["ratios"]
    }
    old, new = ratios(before), ratios(after)
    return {
        name: (ratio, new.get(name))
        for name, ratio in old.items()
        if name not in excused and new.get(name, 0) < min(ratio, UNSTABLE) * (1 - tolerance) - 1e-12
    }


def test_all_loads_growing_together_lower_no_ratio(template):
    rng, compared = random.Random(template.name), 0
    for inputs in some(rng, loaded_starts(template), 20):
        before = attempt(template, inputs)
        for factor in (1.05, rng.uniform(1.2, 2), rng.uniform(2, 8)):
            grown = {
                label: f"{x * factor!r} {unit}"
                for label, (x, unit) in loads(template._compiled.program, inputs).items()
            }
            after = attempt(template, inputs | grown)
            if before is not None and after is not None:
                compared += 1
                assert lowered(template, "scaled", before, after, "", 1e-7) == {}, (inputs, factor)
            before = before if after is None else after
    assert compared


def test_one_more_gravity_load_lowers_no_ratio(template):
    """In a statically simple case with no wind, earthquake or uplift, any of which dead load may resist."""
    program, rng, trials = template._compiled.program, random.Random(template.name), []
    for start in loaded_starts(template):
        inputs = {k: v for k, v in start.items() if load_type(program, k) not in ("W", "E")}
        acting = loads(program, inputs)
        if not any(name in inputs for name in CONTINUITY) and all(x > 0 for x, _ in acting.values()):
            # Beside a load that is there, so that it acts in the same place and sense.
            trials += [
                (inputs, added, acting.get(added, (0, unit)), size)
                for label, (size, unit) in acting.items()
                if not label.endswith("_end")
                for added in (f"{label.rpartition('_')[0]}_{kind}" for kind in GRAVITY)
                if load_type(program, added)
            ]
    if not trials:
        pytest.skip("no case has a simple gravity load")
    if ".lateral." in built_in_modules()[template.name]:
        pytest.skip("the lateral system is refused without wind or earthquake")
    compared = 0
    for inputs, added, (there, unit), size in some(rng, trials, 40):
        heavier = inputs | {added: f"{there + size * 10 ** rng.uniform(-2, 0.5)!r} {unit}"}
        if (before := attempt(template, inputs)) is not None and (after := attempt(template, heavier)) is not None:
            compared += 1
            assert lowered(template, "added", before, after, added, SAMPLED) == {}, (added, heavier)
    assert compared


def test_every_exception_names_real_ratios_and_gives_its_reason():
    faulty = [
        exception
        for exception in exceptions()
        if exception["when"] not in ("scaled", "added")
        or not exception["reason"].strip()
        or not {*exception["ratios"]} <= calcsheets.load(exception["template"])._compiled.program.by_name.keys()
    ]
    assert faulty == []


def test_its_example_builds_as_pdf_and_html(template, tmp_path):
    result = template.evaluate(template._compiled.program.example)
    result.save(tmp_path / "example.pdf")
    result.save(tmp_path / "example.html")
    first_page = "".join(pypdf.PdfReader(tmp_path / "example.pdf").pages[0].extract_text().split())
    assert "".join(template.title.split()) in first_page
    assert template.title in html.unescape((tmp_path / "example.html").read_text("utf-8"))
