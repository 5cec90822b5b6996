"""Solving, against closed forms and templates made to mislead a search."""

import json
import math
import pickle
from pathlib import Path

import pytest

import calcsheets
from calcsheets import InputError, UnknownInputError
from calcsheets.addin.functions import CS_SOLVE
from calcsheets.cli.main import main
from calcsheets.evaluation.registry import built_in_modules
from support.sweep import FULL

JOIST = {"size": "2x10", "species": "DF-L", "grade": "No.2", "spacing": "16 in", "q_D": "10 psf", "self_weight": "no"}
F_B, S_X = 900 * 1.1 * 1.15, 1.5 * 9.25**2 / 6
AWKWARD = """
from calcsheets.authoring import *

class Awkward(Template, title="Awkward"):
    "Each form misleads a plain bisection."
    form = Choice(["band", "hump", "dip", "gap", "wall", "step", "count", "never", "listed"], "Form")
    x = Input("", "Unknown", default=1, at_least=0)
    n = Input("", "Count", default=1, whole=True, at_least=1)
    Require(~form.eq("gap") | (x < 2) | (x > 30), "x is in the gap")
    Require(~form.eq("wall") | (x <= 12.5), "x is past the wall")
    Require(~form.eq("listed") | x.eq(4.375) | x.eq(43.75) | x.eq(62.5), "x is not listed")
    y = Step(Cases(
        (If((x > 7.01) & (x < 7.02), 2, x / 50), form.eq("band")),
        (1.0001 / (1 + (x - 6.5) ** 2), form.eq("hump")),
        (0.9999 + (x - 6.5) ** 2, form.eq("dip")),
        (If(x < 20, x / 50, x / 10), form.eq("step")),
        (137.5 / n, form.eq("count")),
        (2 + x, form.eq("never")),
        otherwise=x / 50), "", "Demand", ref="None")
    one = Step(n / n, "", "Capacity", ref="None")
    strength = Check(y, one, "Strength", ref="None")
"""


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    file = tmp_path_factory.mktemp("solve") / "awkward.py"
    file.write_text(AWKWARD)
    return str(file)


@pytest.fixture(scope="module")
def awkward(path):
    return calcsheets.load(path)


@pytest.mark.parametrize(
    ("form", "name", "value", "limit", "cause", "said"),
    [
        ("band", "x", 7.01, "greatest", "check", "passes again from 7.02 to 50"),
        ("hump", "x", 6.49, "greatest", "check", "passes again at 6.51 and above"),
        ("dip", "x", 6.49, "least", "check", "also fails in strength at 6.510001 and above"),
        ("gap", "x", 50, "greatest", "check", "refused from 2 to 30: x is in the gap"),
        ("wall", "x", 12.5, "greatest", "refusal", "beyond this it is refused: x is past the wall"),
        ("step", "x", 19.99999, "greatest", "check", "the ratio steps to 2"),
        ("listed", "x", 43.75, "greatest", "refusal", "the next x allowed, 62.5, fails"),
        ("count", "n", 138, "least", "check", ""),
    ],
)
def test_the_limit_is_found_and_explained(awkward, form, name, value, limit, cause, said):
    result = awkward.solve(name, form=form)
    found = result.to_dict()
    assert result.ok
    assert [found["solved"][key] for key in ("value", "limit", "cause")] == [value, limit, cause]
    assert said in " ".join(found["warnings"])
    assert said in " ".join(str(result).split())


def test_options_choose_another_limit(awkward):
    assert awkward.solve("x", form="dip", options={"find": "greatest"})["x"] == 6.51
    assert awkward.solve("x", form="band", options={"between": (8, 100)})["x"] == 50
    assert awkward.solve("x", form="band", options={"between": (1, 3)}).to_dict()["solved"]["cause"] == "range"


def test_targets(awkward):
    twice = awkward.solve("x", form="dip", target={"y": 4.9999})
    assert (twice["x"], twice.ok) == (4.5, False)
    assert twice.to_dict()["warnings"] == ["the target is also met where x is 8.5"]
    assert awkward.solve("n", form="count", target="ratio_max=0.7")["n"] == math.ceil(137.5 / 0.7)


@pytest.mark.parametrize(
    ("name", "inputs", "said"),
    [
        ("x", {"form": "never"}, "no x passes. The nearest is 0, where strength has a ratio of 2"),
        ("x", {"form": "step", "target": "y=1"}, "it steps from 0.4 to 2"),
        ("x", {"form": "never", "target": "y=1"}, "The nearest is 2, at 0"),
        ("x", {"form": "count", "n": 200, "options": {"find": "greatest"}}, "no greatest value"),
        ("x", {}, "form is required"),
        ("form", {}, "not a number"),
        ("ratio_max", {"form": "gap"}, "is a result"),
        ("x", {"form": "gap", "target": 3}, "one result and its value"),
        ("x", {"form": "gap", "target": "y=3 ft"}, "takes no unit"),
        ("x", {"form": "gap", "options": {"find": "up"}}, "greatest or least"),
        ("x", {"form": "gap", "options": {"lo": 1}}, "no option 'lo'"),
    ],
)
def test_refusals(awkward, name, inputs, said):
    with pytest.raises(InputError, match=said):
        awkward.solve(name, inputs)


def test_a_joist_agrees_with_closed_forms_and_passes_as_printed():
    beam = calcsheets.load("sawn-beam")
    span = beam.solve("span", JOIST, q_L="40 psf")
    assert span["span"].m_as("in") == pytest.approx(math.sqrt(8 * F_B * S_X / (50 * 16 / 144)), rel=1e-6)
    printed = str(span).partition(" is ")[2].partition(",")[0]
    assert beam.evaluate(JOIST, q_L="40 psf", span=printed).ok
    assert pickle.loads(pickle.dumps(span)).to_dict() == span.to_dict()
    bearing = beam.solve("bearing_length", JOIST, q_L="40 psf", span="14 ft", units="SI")
    assert bearing["bearing_length"].m_as("in") == pytest.approx(50 * 16 / 12 * 7 / (625 * 1.5), rel=1e-6)
    with pytest.raises(UnknownInputError, match="Did you mean span"):
        beam.solve("spam", JOIST)


def test_the_worksheet_function():
    pairs = [word for pair in JOIST.items() for word in pair] + ["span", "14 ft"]
    load = 8 * F_B * S_X / 168**2 * 144 / 16 - 10
    assert CS_SOLVE("sawn-beam", "q_L (psi)", *pairs) == pytest.approx(load / 144, rel=1e-6)
    assert CS_SOLVE("sawn-beam", "q_L", *pairs, "result", "solved").endswith("limited by bending")
    assert "a check fails there" in CS_SOLVE("sawn-beam", "q_L", *pairs, "target", "ratio_max=2")
    assert CS_SOLVE("sawn-beam", "size", *pairs).startswith("#REFUSED")


def test_the_command(path, capsys):
    assert main(["solve", path, "form=gap", "--for", "x", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["x"]["value"] == 50
    assert main(["solve", path, "form=never", "--for", "x"]) == 1
    assert main(["solve", path, "--for", "x"]) == 2


def test_a_cell_of_a_list():
    pipe = calcsheets.load(str(Path(__file__).parents[2] / "examples" / "pipe_flow.py"))
    inputs = pipe._compiled.program.example
    count = pipe.solve("fittings[1].count", inputs)["fittings[1].count"]
    verdicts = [pipe.evaluate(inputs | {"fittings": [{"K": 0.9, "count": n}]}).ok for n in (count, count + 1)]
    assert verdicts == [True, False]


@pytest.mark.parametrize("name", list(built_in_modules()) if FULL else ["bearing"])
def test_a_limit_passes_and_just_beyond_it_does_not(name):
    template = calcsheets.load(name)
    program = template._compiled.program
    if not program.checks:
        with pytest.raises(InputError):
            template.solve(program.inputs()[0].name, program.example)
        return
    for node in [n for n in program.inputs() if n.name in program.example and n.type in ("number", "whole")][:3]:
        try:
            found = template.solve(node.name, program.example).to_dict()["solved"]
        except InputError as error:
            assert "it still passes" in str(error) or "is not used" in str(error)
            continue
        step = 1 if node.type == "whole" else 2e-6 * abs(found["value"]) or 1e-3
        beyond = found["value"] + (step if found["limit"] == "greatest" else -step)
        at, past = (program.example | {node.name: f"{x} {found['unit']}"} for x in (found["value"], beyond))
        assert template.evaluate(at).ok
        if found["cause"] == "check":
            assert not template.evaluate(past).ok
        else:
            with pytest.raises(InputError):
                template.evaluate(past)


def test_refusals_at_vanishing_values_are_not_warned_of():
    """A 4x4 reaches a slenderness of 50 at 175 in. Its stability factor cancels to nothing near 1e-8 ft."""
    column, post = calcsheets.load("column"), {"species": "DF-L", "grade": "No.2", "size": "4x4", "P_D": "10 lb"}
    found = column.solve("length", post).to_dict()
    assert found["solved"]["value"] == pytest.approx(50 * 3.5 / 12, rel=1e-6)
    assert not any("also refused" in said for said in found["warnings"])
    with pytest.raises(InputError, match="nothing is picked while solving"):
        column.solve("length", post | {"size": "auto"})
