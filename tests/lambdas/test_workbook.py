"""The file, the command, and what cannot be published."""

import shutil
from pathlib import Path

import openpyxl
import pytest

from calcsheets.cli.main import main
from calcsheets.workbook.lambdas.guide import AGREES, GUIDE, TABLES
from support.lint import FormulaError, Lambdas, lint, references

OWN = Path(__file__).with_name("own_functions.py")
both = pytest.mark.parametrize("sources", [(), (OWN,)], ids=["built-in", "own"])
TEMPLATE = """
from calcsheets.authoring import *
class Mine(Template):
    a = Input("in", "A", above=0)
    b = Input("in", "B", above=0)
    n = Input("", "N", default=2)
    on = Flag("On")
    rows = List("Rows")
    P = rows.field("P", Input("in", "P"))
    twice = Step(n * a, "in", "Twice")
    both = Step(a + b, "in", "Both")
    inner = Step(a * 3, "in", "Inner", working=True)
    outer = Step(inner * 3, "in", "Outer")
    each = Step(P + a, "in", "Each")
    total = Step(Sum(each, rows), "in", "Total")
    rare = Step(a * 4, "in", "Rare", only=on)
    Example(a="1 in")
    {}
"""


def written(tmp_path, *lines):
    (tmp_path / "mine.py").write_text(TEMPLATE.format("\n    ".join(lines)), "utf-8")
    return tmp_path / "mine.py"


@both
def test_excel_would_accept_it(sources, publish):
    assert lint(publish(*sources).path, lambdas=True) == []


@both
def test_the_self_check_passes_only_once_it_is_calculated(sources, publish, ironcalc):
    path = publish(*sources).path
    assert AGREES not in [x for row in openpyxl.load_workbook(path, data_only=True)[GUIDE].values for x in row]
    with ironcalc.open(path) as book:
        book.recalculate()
        assert AGREES in book.values(GUIDE).values()


def test_the_self_check_notices_a_changed_table(publish, ironcalc):
    with ironcalc.open(publish().path) as book:
        for address, value in book.values(TABLES).items():
            if value == 1.15:
                book.set(TABLES, address, 1.16)
        book.recalculate()
        assert AGREES not in book.values(GUIDE).values()


def test_units_are_in_the_comment_and_the_signature(publish):
    book = openpyxl.load_workbook(publish().path)
    assert "b (in), d (in), l_u (ft), F_b_star (psi)" in book.defined_names["NDS_C_L"].comment
    signature = "NDS_C_L(b_in, d_in, l_u_ft, F_b_star_psi, E_min_adj_psi, [case])"
    assert any(signature in str(x) for row in book[GUIDE].values for x in row)


def test_two_sets_share_no_name(publish):
    first, second = (set(openpyxl.load_workbook(publish(*s).path).defined_names) for s in [(), (OWN,)])
    assert first & second == set()


def test_the_command_repeats_its_bytes_and_keeps_work(publish, tmp_path, capsys):
    path = Path(shutil.copy(publish(OWN).path, tmp_path))
    command, before = ["functions", str(OWN), "-o", str(path)], path.read_bytes()
    assert main(command) == 0
    assert (path.read_bytes(), capsys.readouterr().out) == (before, f"{path}: 9 functions\n")
    openpyxl.load_workbook(path).save(path)
    edited = path.read_bytes()
    assert main(command) == 2
    assert "--force" in capsys.readouterr().err
    assert path.read_bytes() == edited
    assert main([*command, "--force"]) == 0
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("words", "said"),
    [("-o f.pdf", "must end in .xlsx"), ("section -o f.xlsx", ".py file"), ("no.py -o f.xlsx", "cannot be read")],
)
def test_bad_commands(words, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["functions", *words.split()]) == 2
    assert said in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("pass", "publishes no function"),
        ('Publish("MY_f", both, a)', "both needs b: make each an argument"),
        ('Publish("MY_f", each, a)', "each varies by row"),
        ('Publish("MY_f", total, a)', "total reads values that vary by row"),
        ('Publish("MY_f", twice, a, b)', "b has no effect"),
        ('Publish("MY_f", twice, a, a)', "a stands twice"),
        ('Publish("MY_f", outer, inner)', "inner cannot be overridden"),
        ('Publish("MY_f", rare, a)', "rare does not apply"),
        ('Publish("MY_f", rare, a, on)', "does not apply to its example"),
        ('Publish("MY_f", a * 2, a)', "give the formula a Step"),
        ('Publish("MY_f", b, a)', "must be a step"),
        ("Publish(twice, a)", "write Publish("),
        ('Publish("MY f", twice, a)', "ASCII letters"),
        ('Publish("SUM", twice, a)', "prefix"),
        ('Publish("MY_f", twice, a); Publish("my_F", outer, a)', "Excel ignores case"),
        ('Publish("MY_f", both, a, b)', "give b a value in the Example"),
        ('Publish("MY_f", twice, a, example={"a": "-1 in"})', "its example is refused"),
        ('Publish("MY_f", twice, a, fixed={"m": 3})', "has no input 'm'"),
        ('Require(twice < qty("9 in"), "too long", only=b > a); Publish("MY_f", twice, a)', "'too long' needs b"),
        (
            'big = Step(Max(*map((a * a * a).__mul__, range(250))), "in^3", "B"); Publish("MY_f", big, a)',
            "too long for",
        ),
    ],
)
def test_mistakes(line, said, tmp_path, capsys):
    assert main(["functions", str(written(tmp_path, line)), "-o", str(tmp_path / "f.xlsx")]) == 2
    assert said in capsys.readouterr().err
    assert not (tmp_path / "f.xlsx").exists()


def test_limits_are_enforced_or_disclosed(tmp_path, publish):
    limits = ['Require(outer < qty("90 in"), "a is too large")', 'Require(twice < b, "b is too small")']
    call = publish(written(tmp_path, *limits, 'Publish("MY_f", twice, a, n)'))
    assert call(["MY_f(9)", "MY_f(9,3)", "MY_f(10)", "NOTE_MY_f(10)"]) == [18, 27, None, "Refused: a is too large"]
    assert ("Not checked", "b is too small") in [row[:2] for row in openpyxl.load_workbook(call.path)[GUIDE].values]


def test_inputs_that_are_held_are_disclosed(publish):
    rows = [row[:2] for row in openpyxl.load_workbook(publish(OWN).path)[GUIDE].values]
    assert ("Taken as", "E1 = 2; slack = 30 deg; T = 86 °F; coat = ab; hot = yes; extra = 4.448222 kN") in rows


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("LAMBDA(_xlpm.x,_xlpm.x)", "not an Excel 2007 function"),
        ("_xlfn.LAMBDA(x,1)", "needs _xlpm."),
        ("_xlfn.LAMBDA(_xlop.x,_xlop.x)", "not a variable here"),
        ("_xlfn.LAMBDA(_xlop.x,_xlpm.y,1)", "last parameters"),
        ("_xlfn.LAMBDA(_xlpm.x,_xlfn.LET(_xlpm.X,1,2))", "hides"),
        ("_xlfn.LAMBDA(_xlpm.Taken,1)", "hides"),
        ("_xlfn.LAMBDA(_xlpm.E1,1)", "illegal variable"),
        ("_xlfn.LAMBDA(_xlpm.r,1)", "illegal variable"),
        ("_xlfn.LET(_xlpm.x,_xlpm.x+1,2)", "not a variable here"),
        ("_xlfn.LET(_xlpm.x,1,2)+_xlpm.x", "not a variable here"),
        ("_xlfn.LET(_xlpm.x,1,_xlpm.y,2)", "no result"),
        (f"_xlfn.LET({''.join(f'_xlpm.v_{n},1,' for n in range(127))}1)", "255 arguments"),
    ],
    ids=lambda text: text[:40],
)
def test_the_linter_knows_the_rules_of_lambda(formula, said):
    with pytest.raises(FormulaError, match=said):
        references(formula, Lambdas({"taken"}, set()))
