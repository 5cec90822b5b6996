"""Diagrams as a reader sees them. Expected values are from beam tables and statics, not from the engine."""

import random
import re
import xml.etree.ElementTree as ET
from itertools import combinations

import pytest

import calcsheets
from calcsheets.report.drawing.diagrams import svg
from calcsheets.report.drawing.geometry import Box
from calcsheets.report.drawing.labels import FONT_SIZE
from calcsheets.report.widths import ems
from calcsheets.runtime.calculation import Calculation
from support.sweep import seeds
from support.written import template

SVG = "{http://www.w3.org/2000/svg}"
SAWN_BEAM = calcsheets.load("sawn-beam")
BEAM = {"size": "4x12", "species": "Douglas Fir-Larch", "grade": "No.2", "self_weight": False, "bearing_length": "3 in"}
INTERIOR = {"bearing_length_interior": "6 in"}
# Scaled so that a beam table's formula in pounds and feet gives inches.
EI = 1.6e6 * 3.5 * 11.25**3 / 12 / 1728
LABEL = re.compile(r"(−?[\d,.]+)(?: at (−?[\d,.]+) \w+)?")


def number(text):
    return float(text.replace(",", "").replace("−", "-"))


class Drawing:
    def __init__(self, source):
        self.source, self.root = source, ET.fromstring(source)
        self.texts = list(self.root.iter(f"{SVG}text"))
        self.words = [text.text for text in self.texts]
        self.caption = " ".join(t.text for t in self.texts if t.get("text-anchor") and not t.get("font-weight"))
        # Positions along the axis are gray, and the heading is set from the left.
        labels = (LABEL.fullmatch(t.text) for t in self.texts if not t.get("fill") and not t.get("text-anchor"))
        self.peaks = [(number(found[1]), found[2] and number(found[2])) for found in labels if found]
        self.values = sorted(value for value, _ in self.peaks)

    def boxes(self):
        for text in self.texts:
            size, x, y = float(text.get("font-size", FONT_SIZE)), float(text.get("x")), float(text.get("y"))
            width = size * ems(text.text)
            left = x if text.get("text-anchor") == "start" else x - width / 2
            yield Box(left, y - 0.7 * size, left + width, y + 0.15 * size)


def drawings(loaded, result, width=260, height=110):
    calc = result._evaluation.calc
    calc = Calculation(loaded._compiled.machine(calc.program.shapes[0], calc.units, diagrams=True), calc.entered)
    return [Drawing(svg(calc, diagram, width, height)) for diagram in calc.program.diagrams]


class Beam:
    def __init__(self, page=(260, 110), **inputs):
        result = SAWN_BEAM.evaluate(BEAM | inputs)
        self.results = {name: found["value"] for name, found in result.to_dict()["values"].items()}
        self.all = drawings(SAWN_BEAM, result, *page)
        self.load, self.shear, self.moment, self.deflection = self.all


def near(*values):
    """To the four figures that are shown."""
    return pytest.approx(sorted(values), rel=6e-4)


def test_uniform_simple_span():
    beam = Beam(span="14 ft", w_D="50 plf", w_L="150 plf")
    assert {"200 plf", "14 ft"} <= set(beam.load.words)
    assert beam.shear.values == [-1400, 1400]
    assert beam.moment.peaks == [(4900, 7)]
    assert beam.deflection.values == near(5 * 200 * 14**4 / 384 / EI)
    assert [drawing.caption for drawing in beam.all] == ["D + L"] * 4


@pytest.mark.parametrize("more", [{}, {"point_loads": [{"x": "0 ft", "P_D": "1 lb"}]}], ids=["closed", "analyzed"])
def test_shear_is_level_within_d_of_a_support(more):
    beam = Beam(span="14 ft", w_D="200 plf", shear_at_d=True, **more)
    V = 200 * (7 - (1.5 + 11.25) / 12)
    assert beam.shear.peaks == [(round(V), None), (-round(V), None)]
    assert beam.shear.caption == "D; reduced near supports"


def test_point_load():
    P, a, b, L = 1300, 3.7, 8.3, 12
    beam = Beam(span="12 ft", P_L="1300 lb", x_P="3.7 ft")
    assert "1,300 lb at 3.7 ft" in " ".join(beam.load.words)
    assert beam.shear.values == near(P * b / L, -P * a / L)
    assert beam.moment.peaks == [(round(P * a * b / L), a)]
    assert beam.deflection.values == near(P * a * (L**2 - a**2) ** 1.5 / (9 * 3**0.5 * L * EI))


def test_partial_load_whose_peak_lies_between_stations():
    beam = Beam(span="20 ft", line_loads=[{"start": "0 ft", "end": "7 ft", "w_D": "400 plf"}])
    R = 2800 * 16.5 / 20
    assert {"400 plf", "7 ft"} <= set(beam.load.words)
    assert beam.shear.values == near(R, R - 2800)
    # The nearest station, at 6 ft, reads 6,660.
    assert beam.moment.peaks == [(round(R**2 / 800), pytest.approx(R / 400, abs=0.04))]


def test_triangular_load():
    beam = Beam(span="15 ft", line_loads=[{"start": "0 ft", "end": "15 ft", "w_D": "0 plf", "w_D_end": "300 plf"}])
    assert "300 plf" in beam.load.words
    assert beam.shear.values == [-1500, 750]
    assert beam.moment.values == near(300 * 15**2 / (9 * 3**0.5))
    assert beam.deflection.values == near(0.006522 * 300 * 15**4 / EI)


@pytest.mark.parametrize(("side", "x", "way"), [("right", "16 ft", 1), ("left", "-4 ft", -1)])
def test_load_at_the_tip_of_an_overhang(side, x, way):
    P, a, L = 600, 4, 12
    beam = Beam(span="12 ft", P_D="600 lb", x_P=x, **{f"overhang_{side}": "4 ft"}, **INTERIOR)
    assert beam.shear.values == near(way * P, -way * P * a / L)
    assert beam.moment.values == [-P * a]
    assert beam.deflection.values == near(P * a**2 * (L + a) / (3 * EI), -P * a * L**2 / (9 * 3**0.5 * EI))


def test_two_equal_spans():
    beam = Beam(span="12 ft", span_2="12 ft", w_D="200 plf", **INTERIOR)
    assert beam.shear.values == [-1500, -900, 900, 1500]
    assert beam.moment.values == near(-3600, 2025, 2025)
    assert beam.deflection.values == near(*[200 * 12**4 / (184.63 * EI)] * 2)


def test_three_spans_under_patterned_live_load():
    beam = Beam(span="10 ft", span_2="10 ft", span_3="10 ft", w_L="300 plf", **INTERIOR)
    assert (beam.shear.values[0], beam.shear.values[-1]) == (-1850, 1850)  # 37/60 wL
    assert beam.moment.values == near(*(c * 30000 for c in (-7 / 60, -7 / 60, 0.075, 0.10125, 0.10125)))


def test_si():
    beam = Beam(units="SI", span="4 m", w_D="3 kN/m")
    assert {"3 kN/m", "4 m"} <= set(beam.load.words)
    assert [d.words[0] for d in beam.all[1:]] == ["Shear (kN)", "Moment (kN·m)", "Total load deflection (mm)"]
    assert (beam.shear.values, beam.moment.peaks) == ([-6, 6], [(6, 2)])
    assert beam.deflection.values == near(25.4 * 5 * (3000 / 14.593903) * (4 / 0.3048) ** 4 / 384 / EI)


def test_uplift_and_gravity_each_show_their_own_combination():
    beam = Beam(span="10 ft", w_D="50 plf", w_S="100 plf", w_W="-250 plf")
    assert beam.moment.values == [(0.6 * 50 - 0.6 * 250) * 100 / 8, 150 * 100 / 8]
    assert beam.moment.caption == "D + S 0.6D + 0.6W"


def test_the_combination_is_the_one_that_governs_not_the_heaviest():
    # 200 / 0.9 is more than 210 / 1.
    beam = Beam(span="10 ft", w_D="200 plf", w_L="10 plf")
    assert (beam.moment.caption, beam.moment.values, beam.shear.values) == ("D", [2500], [-1000, 1000])
    assert beam.deflection.caption == "D + L"


@pytest.mark.parametrize(
    ("name", "value", "figure"),
    [
        ("M", "9000 lb*ft", "moment"),
        ("M_neg", "900 lb*ft", "moment"),
        ("V", "100 lb", "shear"),
        ("delta_total", "1 in", "deflection"),
        ("delta_total_overhang", "1 in", "deflection"),
    ],
)
def test_a_curve_that_an_override_leaves_behind_says_so(name, value, figure):
    inputs = {"span": "10 ft", "w_D": "200 plf", "shear_at_d": True}
    inputs |= dict(overhang_right="2 ft", **INTERIOR) if name.endswith("overhang") else {}
    plain, overridden = (getattr(Beam(**inputs, **more), figure) for more in ({}, {name: value}))
    assert overridden.values == plain.values
    assert f"not the {name} entered" in overridden.caption and "entered" not in plain.caption


def test_no_load():
    beam = Beam(span="10 ft")
    assert "no load" in beam.load.words
    assert all("0 throughout" in drawing.words for drawing in beam.all[1:])


def random_beam(seed):
    draw = random.Random(seed)
    spans = [round(draw.uniform(5, 20), 1) for _ in range(draw.choice([1, 1, 2, 3]))]
    left, right = (draw.choice([0, 0, round(draw.uniform(1, 6), 1)]) for _ in range(2))
    inputs = {name: f"{L} ft" for name, L in zip(("span", "span_2", "span_3"), spans, strict=False)}
    inputs |= {"overhang_left": f"{left} ft", "overhang_right": f"{right} ft", "shear_at_d": draw.random() < 0.3}
    inputs |= {"method": draw.choice(["ASD", "LRFD"]), "units": draw.choice(["US", "US", "SI"])}
    inputs |= {"slope": draw.choice([0, 0, 6])} | (INTERIOR if len(spans) > 1 or left or right else {})

    def load(t, most, unit):
        return f"{draw.randint(10, most) * (-1 if t == 'W' else 1)} {unit}"

    def place():
        return round(draw.uniform(-left, sum(spans) + right - 0.1), 1)

    types = ["D", *draw.sample(["L", "S", "Lr", "W"], draw.randint(0, 3))]
    inputs |= {f"w_{t}": load(t, 300, "plf") for t in types}
    points = [{"x": f"{place()} ft", f"P_{t}": load(t, 3000, "lb")} for t in draw.choices(types, k=draw.randint(0, 4))]
    ends = [(t, *sorted((place(), place()))) for t in draw.choices(types, k=draw.randint(0, 2))]
    lines = [
        {"start": f"{a} ft", "end": f"{b} ft", f"w_{t}": load(t, 400, "plf"), f"w_{t}_end": load(t, 400, "plf")}
        for t, a, b in ends
        if b > a
    ]
    return inputs | {name: rows for name, rows in (("point_loads", points), ("line_loads", lines)) if rows}


@pytest.mark.parametrize("seed", seeds(60))
def test_labels_agree_with_the_results_and_keep_apart(seed):
    width, height = page = [(260, 110), (220, 85), (520, 120)][seed % 3]
    beam = Beam(page, **random_beam(seed))
    results, moments, deflections = beam.results, beam.moment.values, beam.deflection.values
    assert [max(map(abs, beam.shear.values))] == near(results["V"])
    assert [max([0, *moments])] == near(results["M"])
    assert [-min([0, *moments])] == near(results.get("M_neg", 0))
    assert any([abs(y)] == near(results["delta_total"]) for y in deflections)
    if tip := results.get("delta_total_overhang"):
        assert any([y] == near(tip) for y in deflections)
    for drawing in beam.all:
        boxes = list(drawing.boxes())
        assert all(b.left >= 0 and b.top >= 0 and b.right <= width and b.bottom <= height for b in boxes)
        assert not any(a.meets(b) for a, b in combinations(boxes, 2))


def test_text_stays_text(tmp_path):
    title = 'Loads & <b>"arms"</b>'
    (source := tmp_path / "plot.py").write_text(
        "from calcsheets.authoring import *\n"
        "class Plot(Template):\n"
        "    a = Input('ft', 'Length')\n"
        "    rows = Axis('Rows', 3)\n"
        "    x = Step(a * rows.index, 'ft', 'x', ref=Text('row {}', rows.index))\n"
        "    y = Step(2 * x, 'ft', 'y', ref='a < b')\n"
        f"    Diagram({title!r}, (x, y))\n"
        "    Diagram('By row', (x, x))\n"
    )
    loaded = calcsheets.load(source)
    named, by_row = drawings(loaded, loaded.evaluate(a="2 ft"))
    assert (named.words[0], named.caption, named.values) == (f"{title} (ft)", "a < b", [12])
    assert by_row.caption == ""
    for drawing in (named, *Beam(span="10 ft", w_D="100 plf", P_L="500 lb").all):
        assert {part.tag.removeprefix(SVG) for part in drawing.root.iter()} == {"svg", "g", "rect", "path", "text"}


def test_any_template_can_sketch_a_member_under_its_loads():
    shelf = template("""
        points = Axis("Points", 2)
        P = Input("lb", "Weight")
        x = Step(points.each(qty("0 in"), qty("30 in")), "in", "Position")
        w = Step(points.each(qty("4 plf"), qty("4 plf")), "plf", "Books")
        at = Step(points.each(qty("10 in"), qty("20 in")), "in", "Place")
        F = Step(points.each(P, -2 * P), "lb", "Force")
        Diagram("Shelf", (x, w), marks=[(at, F)], ticks=x, sketch=True)
        Diagram("Down", (at, F), downward=True)
    """)
    sketch, chart = drawings(shelf, shelf.evaluate(P="7 lb"))
    assert {"4 plf", "7 lb at 10 in", "14 lb up at 20 in", "30 in"} <= set(sketch.words)
    heights = {text.text.split()[0]: float(text.get("y")) for text in chart.texts}
    assert heights["7"] > heights["−14"]  # y runs down the page
