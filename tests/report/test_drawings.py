"""Drawings as a reader sees them. Expected values are worked by hand from the inputs."""

import json
import re
import xml.etree.ElementTree as ET
from itertools import combinations
from pathlib import Path

import pytest

import calcsheets
from calcsheets.evaluation.template import CompiledTemplate
from calcsheets.ir import storage
from calcsheets.project.model import lone
from calcsheets.report.drawing.drawing_parts import items
from calcsheets.report.drawing.drawings import svgs
from calcsheets.report.drawing.geometry import Box
from calcsheets.report.drawing.labels import FONT_SIZE
from calcsheets.report.pdf import write_pdf
from calcsheets.report.widths import ems
from support.written import fault, template

SVG = "{http://www.w3.org/2000/svg}"
GALLERY = calcsheets.load(Path(__file__).with_name("templates") / "gallery.py")
EXAMPLE = GALLERY._compiled.program.example
START = """
    b = Input("in", "Width", default=2)
    F = Input("psi", "Stress", default=10)
    n = Input("", "Count", default=3, whole=True)
    extra = Input("in", "Extra", optional=True)
    rows = Axis("Rows", 3)
"""


def sources(result, brief=False):
    return list(svgs(lone(result._evaluation).calcs[0].sketched(), brief))


def words(result):
    return ["".join(t.itertext()) for svg in sources(result) for t in ET.fromstring(svg).iter(f"{SVG}text")]


def parts(result, title, kind):
    calc = lone(result._evaluation).calcs[0].sketched()
    (drawing,) = (d for d in calc.program.drawings if d.title == title)
    return [item for item in items(calc, drawing.content) if item.kind == kind]


def box(text):
    size, x, y = float(text.get("font-size", FONT_SIZE)), float(text.get("x")), float(text.get("y"))
    width = sum(float(span.get("font-size", size)) * ems(span.text) for span in text.iter() if span.text)
    if text.get("transform"):
        return Box(x - 0.7 * size, y - width / 2, x + 0.15 * size, y + width / 2)
    left = x if text.get("text-anchor") == "start" else x - width / 2
    return Box(left, y - 0.7 * size, left + width, y + 0.15 * size)


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        ("US", {"L = 12 ft", "d = 11.875 in", "4.5 in", "4 ft", "h = 6.85 in", "θ = 25 deg", "w = 120 plf"}),
        ("SI", {"L = 3.658 m", "d = 301.6 mm", "114.3 mm", "1.219 m", "h = 174 mm", "w = 1.751 kN/m"}),
    ],
)
def test_figures_are_the_real_values_in_the_units_of_the_report(units, expected):
    assert expected <= set(words(GALLERY.evaluate(EXAMPLE, d="11.875 in", units=units)))


def test_a_step_is_drawn_in_the_governing_row():
    assert "P = 4,320 lb" in words(GALLERY.evaluate(EXAMPLE))  # 3 × 120 plf × 12 ft


def test_the_scale_is_true_unless_it_says_otherwise():
    loaded = template(START, 'Drawing("D", Rectangle((0, 0), (n * b, b)), max_aspect=10)')
    for n, drawn in ((4, 4), (10, 10), (500, 10)):
        (svg,) = sources(loaded.evaluate(n=n))
        xs, ys = zip(*(map(float, pair) for pair in re.findall(r"([\d.]+),([\d.]+)", svg)), strict=True)
        assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(drawn, rel=0.01)
        assert ("not to scale" in svg) == (n > 10)


def test_groups_repeat_stack_and_turn():
    result = GALLERY.evaluate(EXAMPLE, d="4 in", theta="90 deg")
    assert {item.points[0] for item in parts(result, "Bolts", "circle")} == {
        complex(x, y) for x in (4, 8, 12) for y in (4, 8)
    }
    tops = [item.points[2].imag for item in parts(result, "Layers", "outline")]
    assert tops == pytest.approx([0.75, 6.25, 6.35, 6.85])
    assert parts(result, "Purlin", "outline")[0].points[2] == pytest.approx(complex(-4, 1.5))


def test_a_part_follows_its_rows_and_conditions():
    loaded = template(
        START,
        """
        x = Step(rows.index * b, "in", "Position", only=rows.index.ne(2))
        with When(n > 3):
            late = Label((0, 0), "late")
            Drawing("Later", Circle((0, 0), b))
        Drawing("D", Label((x, 0), x), late, Dimension((0, 0), (Sum(2 * x, rows), 0), only=n < 4))
        """,
    )
    assert sorted(words(loaded.evaluate())) == ["16 in", "D", "x = 2 in", "x = 6 in"]
    assert sorted(words(loaded.evaluate(n=4))) == ["D", "Later", "late", "x = 2 in", "x = 6 in"]


def test_what_is_absent_or_fails_is_left_out_and_refuses_nothing():
    loaded = template(
        START,
        """
        huge = Step(b * 1e200 * 1e200, "in", "Huge", working=True)
        Drawing("D", Label((0, 0), "kept"), Label((extra, 0), "absent"), Label((b / (n - 3), 0), "fails"),
                Label((0, 0), extra), Label((huge, 0), "huge"), Label((0, 0), "unknown", only=~extra.eq(0)))
        Drawing("Empty", Circle((0, 0), extra))
        """,
    )
    assert words(loaded.evaluate()) == ["D", "kept"]


def test_a_stack_stops_where_a_thickness_is_unknown():
    loaded = template(START, 'Drawing("D", Group(Circle((0, 0), b), repeat=rows, pitch=(0, rows.each(b, extra, b))))')
    assert len(parts(loaded.evaluate(), "D", "circle")) == 1


def test_a_drawing_changes_nothing_that_is_calculated():
    steps = 'y = Step(rows.index * b, "in", "Y")', 'Require(b > 0, "b")'
    drawing = 'Drawing("D", Circle((0, 0), Sum(Max(y, sympy.Symbol("b", positive=True)), rows)))'
    plain, drawn = template(START, *steps), template(START, steps[0], drawing, steps[1])
    assert drawn._compiled.program.nodes == plain._compiled.program.nodes
    assert drawn.evaluate()._evaluation.calc.program == plain.evaluate()._evaluation.calc.program


def test_a_smaller_shape_loses_only_what_it_lacks():
    result = GALLERY.evaluate()
    assert result._evaluation.calc.program.shapes[0].name == "plain"
    assert "L = 12 ft" in words(result)
    assert not [said for said in words(result) if "deck" in said]


def test_a_users_text_stays_text_and_the_authors_names_are_symbols():
    result = GALLERY.evaluate(EXAMPLE)
    assert {"a_b <i>&, 5.5 in", "le = 4 ft"} <= set(words(result))
    assert "<i>" not in result._repr_html_()


def test_too_many_parts_are_not_drawn_in_part():
    loaded = template(START, 'Drawing("D", Group(Circle((0, 0), b), repeat=n, pitch=(b, 0)))')
    assert words(loaded.evaluate(n=10**9)) == ["D", "(too many parts to draw)"]


@pytest.mark.parametrize("brief", [False, True])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"units": "SI", "L": "600 ft", "n": 12, "b": "0.01 in", "e": "-9 in", "theta": "89 deg"},
        {"L": "1 in", "d": "90 in", "n": 0, "w": "0 plf", "e": "0 in", "layers": [{"t": "0.001 in"}] * 20},
    ],
)
def test_labels_keep_apart_and_inside_the_frame(changes, brief):
    for svg in map(ET.fromstring, sources(GALLERY.evaluate(EXAMPLE | changes), brief)):
        _, _, width, height = map(float, svg.get("viewBox").split())
        boxes = list(map(box, svg.iter(f"{SVG}text")))
        assert [b for b in boxes if min(b) < 0 or b.right > width or b.bottom > height] == []
        assert [pair for pair in combinations(boxes, 2) if Box.meets(*pair)] == []


@pytest.mark.parametrize("brief", [False, True])
def test_the_pdf_has_them(brief, poppler):
    said = poppler("pdftotext", write_pdf(lone(GALLERY.evaluate(EXAMPLE)._evaluation), brief=brief)).decode()
    assert "P = 4,320 lb" in said
    assert "Curved and tapered" in said


def test_a_stored_program_draws_the_same():
    stored = calcsheets.LoadedTemplate(CompiledTemplate(storage.loads(storage.dumps(GALLERY._compiled.program))))
    assert sources(stored.evaluate(EXAMPLE)) == sources(GALLERY.evaluate(EXAMPLE))


@pytest.mark.parametrize("damage", [{"kind": "script"}, {"style": '"/><a'}, {"points": []}, {"label": "x"}])
def test_a_damaged_part_is_not_loaded(damage):
    data = json.loads(storage.dumps(GALLERY._compiled.program))
    data["program"]["drawings"][0]["content"]["parts"][0] |= damage
    with pytest.raises(ValueError, match=r"malformed|unpack"):
        storage.loads(json.dumps(data))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("Rectangle((0, 0), (b, F))", "part 1 (Rectangle): its y must be length, not force/length^2"),
        ("Circle((0, 0), b), Circle((3, 0), b)", "part 2 (Circle): its x must be length, not a pure number; give"),
        ("Circle(b, b)", "a point is a pair"),
        ("Outline((0, 0), (b, b))", "at least 3 points"),
        ('Circle((0, 0), b, look="red")', "its look must be one of"),
        ("Arc((0, 0), b, 0, 90)", 'qty("4 deg")'),
        ('Arrow((0, 0), "north")', "its direction must be one of"),
        ('Arrow((0, 0), "up", to=(b, 0), taper=(b, F))', "cannot compare"),
        ('Dimension((0, 0), (b, 0), unit="psi")', "not one of length"),
        ("Support((0, 0), to=(b, 0))", 'only a "fixed"'),
        ("Group(Circle((0, 0), b), repeat=b)", "its repeat must be a pure number"),
        ("[Circle((0, 0), b)]", "no part of a drawing"),
        ("Circle((0, 0), b), only=rows.index > 1", "varies along rows"),
        ("Circle((0, 0), b), max_aspect=0.5", "1 or more"),
        ("", "one or more parts"),
    ],
)
def test_a_mistake_names_its_drawing_and_part(arguments, cause):
    said = fault(START, f'Drawing("Plan", {arguments})')
    assert "drawing Plan: " in said
    assert cause in said


def test_a_long_label_wraps_without_losing_a_letter_and_an_endless_one_is_cut_short():
    def lines(text):
        return words(template(START, f'Drawing("D", Label((0, 0), "{text}"))').evaluate())[1:]

    wrapped = lines(f"F_{'b' * 60} acts over 12 ft")
    assert len(wrapped) > 1 and "".join(wrapped).replace(" ", "") == f"F{'b' * 60}actsover12ft"
    endless = lines("word " * 200)
    assert len(endless) == 6 and endless[-1].endswith("word …")
