"""The template reference finds each step's line and clauses, and the API reference has the public names."""

import linecache
import re
import runpy
from itertools import pairwise

import api_reference
import pytest
import reference
from citations import clauses_cited, clauses_in
from source_lines import declaration, formula_site

import calcsheets
from calcsheets.evaluation import registry

WITH_HELPERS = """
from calcsheets.authoring import Block, Check, Choice, If, Input, Step, Template, Text

def stress(value, title):
    return Step(value, "psi", title)

def bending(title, formula):
    return stress(title=title, value=formula)

def doubled(value, title):
    return Step(2 * value, "psi", title)

def capped(value, most, title):
    return Step(If(value > most, most, value), "psi", title)

class Part(Block):
    def __init__(s, value):
        s.held = Step(value, "psi", "Held")

class Sample(Template):
    f = Input("psi", "Stress")
    plain = Step(
        f * 3, "psi", "Plain"
    )
    helped = stress(f * 4, "Helped")
    twice_helped = bending("Twice helped", f * 5)
    worked_there = doubled(f, "Worked there")
    wrapped = capped(f * 8, plain, "Wrapped")
    part = Part(f * 6)
    strength = Check(f, plain, "Strength")
    kind = Choice(["a", "b"], "Kind")
    cited = Step(f * 7, "psi", "Cited", ref=Text("NDS Table {}; Statics", If(kind.eq("a"), "4A", "4B")))
"""


@pytest.fixture
def sample(tmp_path):
    path = tmp_path / "sample.py"
    path.write_text(WITH_HELPERS, "utf-8")
    return path


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("plain", "plain = Step("),
        ("helped", 'helped = stress(f * 4, "Helped")'),
        ("twice_helped", 'twice_helped = bending("Twice helped", f * 5)'),
        ("worked_there", 'return Step(2 * value, "psi", title)'),
        ("wrapped", 'wrapped = capped(f * 8, plain, "Wrapped")'),
        ("held", 's.held = Step(value, "psi", "Held")'),
        ("strength", 'strength = Check(f, plain, "Strength")'),
    ],
)
def test_a_step_is_traced_to_the_line_with_its_formula(sample, name, line):
    (item,) = (item for item in runpy.run_path(str(sample))["Sample"].declared if item.public_name == name)
    assert linecache.getline(*formula_site(item)).strip() == line


def test_moving_a_line_changes_no_digest(sample):
    before = registry.load(sample).digest
    sample.write_text("\n\n" + WITH_HELPERS, "utf-8")
    assert registry.load(sample).digest == before


def test_a_page_links_a_step_to_the_line_with_its_formula():
    file, line = re.search(r"\[`R`\]\(([^#]+)#L(\d+)\)", reference.page("rain-load")).groups()
    assert " R = Step(" in (reference.FOLDER / file).read_text("utf-8").splitlines()[int(line) - 1]


def test_the_copy_of_a_step_for_a_later_check_has_that_steps_declaration():
    program = registry.built_in("sawn-beam").program
    assert declaration(program, program.by_name["C_D_shear"]).public_name == "C_D"
    assert declaration(program, program.by_name["combo_shear"]).public_name == "shear"


@pytest.mark.parametrize(
    ("citation", "clauses"),
    [
        ("Statics; Maker's report", []),
        ("ASCE 7 7.6.1, Fig. 7-9; IBC 1605", ["ASCE 7: 7.6.1", "ASCE 7: Fig. 7-9", "IBC: 1605"]),
        ("ASCE 7 Fig. 30.3-1, 30.3-2A", ["ASCE 7: Fig. 30.3-1", "ASCE 7: Fig. 30.3-2A"]),
        ("NDS Eq. 15.3-1, 15.3.2.4", ["NDS: Eq. 15.3-1", "NDS: 15.3.2.4"]),
        ("NDS Tables 2.3.2 and N3", ["NDS: Table 2.3.2", "NDS: Table N3"]),
        ("NDS 2015, 5.3.9", ["NDS: 5.3.9"]),
        ("ASCE 7 11.4.8, exception 2", ["ASCE 7: 11.4.8"]),
        ("Supplement Table 5A, notes", ["NDS Supplement: Table 5A"]),
        ("APA Panel Design Spec.", ["APA: Panel Design Spec."]),
    ],
)
def test_clauses_are_read_from_a_citation(citation, clauses):
    assert [f"{clause.standard}: {clause.label}" for clause in clauses_in(citation)] == clauses


def test_a_citation_that_depends_on_an_input_gives_each_of_its_clauses(sample):
    program = registry.load(sample).program
    assert {c.label for c in clauses_cited(program, program.by_name["cited"].clause)} == {"Table 4A", "Table 4B"}


def test_clauses_sort_by_number():
    ordered = clauses_in("NDS 3.9.2, 3.10, Table 3.10.1, 12.1, E.2; SDPWS 2.1")
    assert all(earlier.order < later.order for earlier, later in pairwise(ordered)) and len(ordered) == 6


def test_the_api_reference_describes_every_exported_name():
    assert set(calcsheets.__all__) - set(api_reference.public_objects()) == {"__version__"}


@pytest.mark.parametrize("name", ["write_inputs", "save_as_it_is", "is_hidden", "elsewhere", "in_python"])
def test_the_api_reference_leaves_out_what_serves_the_command_line(name):
    assert name not in api_reference.page()
