import os
import struct
import subprocess
import sys

import pytest

from calcsheets.evaluation.cache import Cache
from calcsheets.evaluation.registry import built_in
from calcsheets.runtime.machine import Machine
from calcsheets.units.table import Units

SCRIPT = """
import sys
from calcsheets.cli.main import main
status = main(["calc", "section", "size=2x10", "density=5.5 kN/m^3", "--units", "si"])
print(status, [name for name in ("sympy", "pint", "openpyxl", "numpy") if name in sys.modules][:2])
"""
COMPILED, CACHED = "0 ['sympy', 'pint']", "0 []"


def run(cache):
    environment = os.environ | {"CALCSHEETS_CACHE": str(cache), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "-c", SCRIPT], env=environment, capture_output=True, encoding="utf-8")
    assert done.stderr == ""
    assert "= 8,952 mm²" in done.stdout  # 38.1 x 234.95
    return done.stdout.splitlines()[-1]


def test_a_cached_template_needs_no_sympy_or_pint_and_a_damaged_one_is_rebuilt(tmp_path):
    assert [run(tmp_path), run(tmp_path)] == [COMPILED, CACHED]
    file = tmp_path / "section.cache"
    whole = file.read_bytes()
    assert b"9.25" in whole
    file.write_bytes(whole.replace(b"9.25", b"9.75"))
    for code in tmp_path.glob("*.code"):
        code.write_bytes(code.read_bytes().replace(struct.pack(">d", 9.25), struct.pack(">d", 9.75))[:-1])
    assert run(tmp_path) == COMPILED
    assert file.read_bytes() == whole


@pytest.mark.skipif(os.name != "posix", reason="a file's rights")
@pytest.mark.parametrize("fault", ["none", "others may write", "another's name", "another Python"])
def test_code_is_taken_only_from_a_private_file_that_was_made_for_it(tmp_path, monkeypatch, fault):
    program = built_in("section").program
    monkeypatch.setenv("CALCSHEETS_CACHE", str(tmp_path))
    units, made = Units(dict(program.units)), []

    def machine(form):
        def make():
            made.append(form)
            return Machine(program, units)

        return Cache("section", tmp_path).machine(form, program, units, make)

    first, file = machine("a"), tmp_path / "section.a.code"
    if fault == "others may write":
        file.chmod(0o666)
    elif fault == "another's name":
        machine("b")
        (tmp_path / "section.b.code").replace(file)
    elif fault == "another Python":
        monkeypatch.setattr("calcsheets.evaluation.cache.MAGIC_NUMBER", b"next")
    second = machine("a")
    assert made.count("a") == (1 if fault == "none" else 2)
    assert (second.program, second.compiled) == (first.program, first.compiled)
    assert file.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("damage", ["empty", "binary", "folder", "no folder"])
def test_a_cache_that_cannot_be_used_is_harmless(tmp_path, monkeypatch, damage):
    cache = tmp_path / "cache"
    if damage == "no folder":
        cache.write_text("a file stands in its way")
    else:
        cache.mkdir()
        file = cache / "section.cache"
        file.mkdir() if damage == "folder" else file.write_bytes(b"" if damage == "empty" else bytes(range(256)))
    monkeypatch.setenv("CALCSHEETS_CACHE", str(cache))
    assert built_in.__wrapped__("section").evaluate({"size": "2x10"}).values["A"]["value"] == 1.5 * 9.25
    assert not list(tmp_path.rglob("*.tmp"))
