"""`calc` and `show` on workbooks that people have edited, and on files that are not ours."""

import base64
import datetime
import json
import random
import zlib

import pytest
from openpyxl.workbook.defined_name import DefinedName

from support.books import SOURCES, Built, Live, rewritten, row_of, run, template, to_edit
from support.sweep import is_thorough


def calc(path):
    status, out, err = run("calc", path, "--json")
    assert status in (0, 1), err
    return json.loads(out)


def refusal(path, command="calc"):
    status, out, err = run(command, path)
    assert (status, out) == (2, "")
    return err


@pytest.fixture
def pipe(example):
    return example("pipe_flow")


@pytest.fixture
def edited(pipe, tmp_path):
    """The pipe's workbook as openpyxl saves it, with no stored results. Keys are inputs, results or addresses."""

    def save(cells=(), change=lambda book: None):
        book = to_edit(pipe.path)
        for name, value in dict(cells).items():
            book[pipe.sheet][pipe.inputs.get(name) or pipe.results.get(name, name)] = value
        change(book)
        book.save(tmp_path / "edited.xlsx")
        return tmp_path / "edited.xlsx"

    return save


@pytest.mark.parametrize("name", SOURCES)
def test_a_new_workbook_reads_as_its_inputs_did(example, name):
    loaded = template(name)
    units = "SI" if is_thorough(name) else "US"
    expected = loaded.evaluate(loaded._compiled.program.example, units=units).to_dict()
    found = calc(example(name, units=units).path)
    assert (found["status"], found["warnings"], found["disagreements"]) == (
        expected["status"],
        expected["warnings"],
        [],
    )
    assert found["values"].keys() == expected["values"].keys()
    for key, value in expected["values"].items():
        assert found["values"][key] == pytest.approx(value), key


def test_a_beam_edited_rearranged_and_saved_by_libreoffice(libreoffice, example, tmp_path):
    built, path = example("sawn-beam", "single"), tmp_path / "saved.xlsx"
    with Live(libreoffice, built) as live:
        live.enter({"species": "hem-fir", "size": "2 X 12", "self_weight": "no", "bearing_length": "none", "C_r": 1})
        live.book.set(built.sheet, built.inputs["point_loads[2].x"], 6.25)
        live.book.set(built.sheet, built.inputs["point_loads[2].P_L"], 400)
        live.book.enter_formula(built.sheet, built.inputs["span"], "=12+6/12")
        live.book.unprotect(built.sheet)
        live.book.insert_rows(built.sheet, 4, 3)
        live.book.rename(built.sheet, "Bob's joist!")
        live.book.save(path)
    found = calc(path)
    assert (found["disagreements"], found["overrides"]) == ([], ["C_r"])
    assert found["values"]["species"]["value"] == "Hem-Fir"
    assert found["values"]["M"]["value"] == pytest.approx(55 * 16 / 12 * 12.5**2 / 8 + 400 * 12.5 / 4)
    assert "bearing" not in [check["name"] for check in found["checks"]]
    moved = Built(path)
    assert moved.sheet == "Bob's joist!"
    assert moved.inputs["span"] == f"{built.inputs['span'][0]}{row_of(built.inputs['span']) + 3}"


def test_a_users_template_saved_by_another_program(engine, pipe, tmp_path):
    with Live(engine, pipe) as live:
        live.enter({"head": 1, "fittings[3].K": 2}).book.save(tmp_path / "saved.xlsx")
    found = calc(tmp_path / "saved.xlsx")
    assert (found["status"], found["disagreements"]) == ("fail", [])
    assert found["values"]["K_total"]["value"] == pytest.approx(5.6)


def test_a_deleted_input_row_is_refused(libreoffice, pipe, tmp_path):
    with Live(libreoffice, pipe) as live:
        live.book.unprotect(pipe.sheet)
        live.book.delete_row(pipe.sheet, pipe.worksheet[pipe.inputs["length"]].row)
        assert str(live["status"]).startswith("Refused: length")
        live.book.save(tmp_path / "saved.xlsx")
    assert "length has been deleted" in refusal(tmp_path / "saved.xlsx")


def test_an_input_moved_to_another_sheet_is_not_read_from_the_old_one(edited):
    def move(book):
        book.worksheets[0].defined_names["head"] = DefinedName("head", attr_text="Tables!$C$17")

    assert "moved off its sheet" in refusal(edited(change=move))


def test_a_file_with_no_stored_results_is_evaluated_and_says_so(edited):
    status, out, err = run("calc", edited({"length": 1200}), "--json")
    assert (status, json.loads(out)["values"]["length"]["value"]) == (1, 1200)
    assert "stores no results" in err


def test_results_left_stale_by_an_edit_disagree(pipe, tmp_path):
    path = rewritten(pipe.path, tmp_path / "stale.xlsx", lambda _, xml: xml.replace("<v>120</v>", "<v>1200</v>"))
    assert any("P5 status: the workbook has 'pass', Python 'fail'" in line for line in calc(path)["disagreements"])


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("length", None, "is blank"),
        ("viscosity", None, "is blank"),
        ("length", "120 m", "without the unit"),
        ("length", "120", "as text"),
        ("length", datetime.datetime(2026, 1, 2), "date or time 2026-01-02"),
        ("wall", datetime.datetime(2026, 1, 2), "format the cell as Text"),
        ("length", True, "must be a number"),
        ("length", "#N/A", "must be a number"),
        ("length", -1, "out of range"),
        ("length", "=100+20", "no stored result"),
        ("f", "=1/50", "no stored result"),
        ("wall", "glass", "not known"),
        ("fittings[1].count", None, "is blank"),
        ("fittings[1].count", 1.5, "whole"),
    ],
)
def test_a_wrong_entry_is_refused_by_its_cell(pipe, edited, name, value, words):
    said = refusal(edited({name: value}))
    assert name in said and pipe.inputs[name] in said and words in said


def test_a_half_filled_row_is_refused(edited):
    assert "fittings[2].K is required" in refusal(edited({"fittings[2].count": 2}))


def test_overwritten_formulas_are_reported(pipe, edited):
    said = calc(edited({"status": "pass"}))["disagreements"][0]
    assert said.startswith("pipe-flow!P5 status: formula overwritten: =IF(") and said.endswith("→ pass")
    outcome = next(cell for cell in pipe.summary if pipe.stored.get(cell) == "OK")
    status, _, err = run("calc", edited({outcome: "OK"}))
    assert status == 1
    assert f"!{outcome}: formula overwritten" in err


@pytest.mark.parametrize("command", ["calc", "show"])
def test_a_deleted_sheet_is_named(pipe, edited, command):
    assert "hidden sheet" in refusal(edited(change=lambda book: book.remove(book["calcsheets"])), command)
    assert "pipe-flow has been deleted" in refusal(edited(change=lambda book: book.remove(book[pipe.sheet])), command)


def rewriting(key, change):
    """An edit to the text that a row of the hidden sheet holds."""

    def edit(book):
        _, *cells = next(row for row in book["calcsheets"].rows if row[0].value.startswith(key))
        text = zlib.decompress(base64.b64decode("".join(cell.value[1:-1] for cell in cells if cell.value))).decode()
        packed = base64.b64encode(zlib.compress(change(text).encode())).decode()
        for n, cell in enumerate(cells):
            cell.value = f"|{packed[n * 32_000 : (n + 1) * 32_000]}|"

    return edit


def describing(key, change):
    def edit(text):
        change(described := json.loads(text))
        return json.dumps(described)

    return rewriting(key, edit)


def programming(change):
    return rewriting("program", change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda book: book["calcsheets"].cell(1, 2, 3), "newer calcsheets"),
        (lambda book: book["calcsheets"].cell(2, 2, "|not base 64 é|"), "damaged"),
        (lambda book: book["calcsheets"].delete_rows(4), "damaged"),
        (describing("sheet 0", lambda d: d.update(values="many")), "damaged"),
        (describing("page 0", lambda d: d.update(inputs=[])), "damaged"),
        (describing("page 0", lambda d: d["results"]["status"].update(row=-9)), "damaged"),
        (describing("page 0", lambda d: d["results"]["status"].update(row=0.5)), "damaged"),
        (describing("page 0", lambda d: d["inputs"]["length"].update(unit="psi")), "length"),
        (describing("about", lambda d: d["sheets"][0].update(program="")), "no template"),
        (programming(lambda source: source[:400]), "damaged"),
        (programming(lambda source: source.replace('"format":1', '"format":2')), "newer calcsheets"),
        (describing("record", lambda d: d.update(format=2)), "newer calcsheets"),
        (describing("about", lambda d: d["sheets"].append(d["sheets"][0])), "damaged"),
    ],
)
def test_a_damaged_description_gets_a_plain_message(edited, change, words):
    assert words in refusal(edited(change=change))


def test_a_stored_program_is_data_and_never_runs_as_code(edited, tmp_path):
    marker = tmp_path / "ran"
    code = json.dumps(f"'+str(open({str(marker)!r},'w'))+'")
    for word in ('"steel"', '"walls"', '"Re"', '"mul"', '"mm"', "9.81"):
        status, _, _ = run("calc", edited(change=programming(lambda source, word=word: source.replace(word, code))))
        assert status in (0, 1, 2)
        assert not marker.exists()


def test_a_program_changed_at_random_never_gives_a_traceback(edited):
    chance = random.Random(1)

    def slots(data):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
            yield data, key
            yield from slots(value)

    def scramble(source):
        found = list(slots(data := json.loads(source)))
        for holder, key in chance.sample(found, 3):
            # A value of the same type gets past the reader's own checks.
            holder[key] = json.loads(
                json.dumps(chance.choice([h[k] for h, k in found if type(h[k]) is type(holder[key])]))
            )
        return json.dumps(data)

    statuses = [run("calc", edited(change=programming(scramble)))[0] for _ in range(15)]
    assert 2 in statuses
