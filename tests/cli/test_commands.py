import io
import json
import pkgutil
import subprocess
import sys

import pytest

from calcsheets.cli import commands
from calcsheets.cli.commands import show
from calcsheets.cli.console import say
from calcsheets.cli.main import main
from calcsheets.evaluation.registry import built_in_modules
from support.written import source

JOIST = ["size=2x10", "species=DF-L", "grade=No.2", "spacing=16 in", "q_D=15 psf", "q_L=40 psf"]
FILE = 'size = "2x10"  # 16” o.c.\nplies =\u00a02\n'


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            status = main(list(words))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def area(out):
    return json.loads(out)["values"]["A"]["value"]


def test_list(run):
    status, out, err = run("list", "--json")
    assert (status, err) == (0, "")
    assert {"name": "section", "title": "Section properties"} in json.loads(out)
    assert "sawn-beam" in run("list")[1]


@pytest.mark.parametrize("name", built_in_modules())
def test_show_and_its_example(run, tmp_path, name):
    assert "\n  code: " in run("show", name)[1]
    assert "code" in json.loads(run("show", name, "--json")[1])["inputs"]
    (tmp_path / "in.toml").write_text(run("show", name, "--example")[1])
    assert run("calc", name, "-i", "in.toml")[::2] == (0, "")


def test_a_users_example_is_valid_toml(run, tmp_path):
    body = """
        note = Choice(['6" ø 𝛼', "b"], "Note")
        on = Flag("On")
        rows = List("Rows")
        k = rows.field("k", Input("", "K"))
        y = Step(Sum(k, rows), "", "Y")
        Example(note='6" ø 𝛼', on=True, rows=[{"k": 1e-5}], **{"rows[2].k": 2})
    """
    (tmp_path / "mine.py").write_text(source(body), encoding="utf-8")
    (tmp_path / "in.toml").write_text(run("show", "mine.py", "--example")[1], encoding="ascii")
    assert json.loads(run("calc", "mine.py", "-i", "in.toml", "--json")[1])["values"]["y"]["value"] == 2.00001


@pytest.mark.parametrize(
    ("example", "said"),
    [("", "it has no Example: L is required"), ("Example(L=4)", "its Example was used: L = 4: it needs a unit")],
)
def test_a_bare_build_names_the_example_as_the_cause(run, tmp_path, example, said):
    (tmp_path / "mine.py").write_text(source(f'L = Input("ft", "Span")\ny = Step(2 * L, "ft", "Y")\n{example}'))
    status, _, err = run("build", "mine.py", "-o", "mine.html")
    assert status == 2 and said in err


def test_every_module_of_the_commands_is_listed():
    assert {module.name for module in pkgutil.iter_modules(commands.__path__)} == set(commands.COMMANDS)


def test_no_command_lists_the_commands(capsys):
    with pytest.raises(SystemExit) as stop:
        main([])
    assert stop.value.code == 2 and "list the built-in templates" in capsys.readouterr().err


@pytest.mark.parametrize(("span", "status", "verdict"), [("14 ft", 0, "pass"), ("18 ft", 1, "fail")])
def test_the_status_is_the_verdict(run, tmp_path, span, status, verdict):
    found, out, err = run("calc", "sawn-beam", *JOIST, f"span={span}")
    assert (found, err) == (status, "")
    assert out.splitlines()[2].startswith(verdict.upper())
    assert run("build", "sawn-beam", *JOIST, "-o", "joist.xlsx", f"span={span}")[0] == status
    assert (tmp_path / "joist.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "COMMAND"),
        (["calc", "sawn-bean"], "Did you mean sawn-beam?"),
        (["calc", "missing.py"], "missing.py cannot be read"),
        (["calc", "missing.xlsx"], "missing.xlsx"),
        (["calc", "section"], "size is required"),
        (["calc", "section", "size=2x10", "--jsno"], "--jsno"),
        (["calc", "section", "size=2x10", "size=2x8"], "twice"),
        (["calc", "section", "size="], "blank"),
        (["calc", "section", "size=2x10", "density=35", "pcf"], "in quotes"),
        (["calc", "section", "-i", "missing.toml"], "missing.toml cannot be read"),
        (["calc", "section", "-i", "."], "cannot be read"),
        (["calc", "section", "-i", "bad.toml"], "line 1"),
        (["calc", "bad.py"], "line 5"),
        (["show", "section", "size=2x10"], "unrecognized"),
        (["build", "section", "plies=2", "-o", "a.xlsx"], "size is required"),
        (["build", "section", "-o", "a.docx"], ".xlsx"),
        (["build", "section", "-o", "nowhere/a.xlsx"], "folder does not exist"),
    ],
)
def test_a_refusal(run, tmp_path, words, cause):
    (tmp_path / "bad.toml").write_text("size = 2x10")
    (tmp_path / "bad.py").write_text(source("x = 1 / 0"))
    status, out, err = run(*words)
    assert (status, out) == (2, "")
    assert cause in err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["bad.py", "bad.toml"]


def test_a_fault_of_our_own_is_neither_a_traceback_nor_a_failed_check(run, monkeypatch):
    monkeypatch.delenv("CALCSHEETS_DEBUG", raising=False)
    monkeypatch.setattr(show, "load", lambda _: 1 / 0)
    status, out, err = run("show", "section")
    assert (status, out) == (2, "")
    assert "ZeroDivisionError" in err


def test_inputs_stand_anywhere_and_a_word_replaces_a_files_value(run, tmp_path):
    (tmp_path / "in.toml").write_text('size = "2x4"\nplies = 3')
    assert area(run("calc", "section", "size=2x10", "--json", "-i", "in.toml", "plies=2")[1]) == 27.75
    assert area(run("calc", "--json", "section", "-i", "in.toml", "--units", "si")[1]) == pytest.approx(15.75 * 25.4**2)


def test_a_word_replaces_one_cell_of_a_files_list(run, tmp_path):
    (tmp_path / "in.toml").write_text('span = "14 ft"\n[[point_loads]]\nx = "3 ft"\nP_L = "100 lb"')
    values = json.loads(run("calc", "sawn-beam", *JOIST, "-i", "in.toml", "point_loads[1].x=5 ft", "--json")[1])[
        "values"
    ]
    assert [values[f"point_loads[1].{field}"]["value"] for field in ("x", "P_L")] == [5, 100]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_an_input_file_as_editors_save_it(run, tmp_path, encoding, ending):
    (tmp_path / "in.toml").write_bytes(FILE.replace("\n", ending).encode(encoding))
    assert area(run("calc", "section", "-i", "in.toml", "--json")[1]) == 27.75


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_narrow_console(encoding, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", encoding)
    command = [sys.executable, "-m", "calcsheets", "calc", "sawn-beam", *JOIST, "span=14 ft", "unbraced_length=2 ft"]
    done = subprocess.run(command, capture_output=True, encoding="ascii")
    assert (done.returncode, done.stderr) == (0, "")
    assert "M = w*L^2/8" in done.stdout
    assert "\\" not in done.stdout


def test_powers_keep_their_meaning_in_ascii():
    stream = io.TextIOWrapper(io.BytesIO(), "ascii", newline="")
    say("2 m¹² × 3 s⁻¹ × 4 Δ°C", stream)
    assert stream.buffer.getvalue() == b"2 m^12 x 3 s^-1 x 4 delta_degC\n"
