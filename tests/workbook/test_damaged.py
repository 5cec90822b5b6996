"""A workbook that is damaged, or unpacks to too much, is refused with a message and in little memory."""

import base64
import json
import random
import re
import zipfile
import zlib

from support.books import ROOT, rewritten, run
from support.capped import under_a_cap
from support.sweep import FULL

BOOK = ROOT / "tests" / "formats" / "workbook.xlsx"
SHEET = "xl/worksheets/sheet1.xml"
ODD = (None, True, -1, 0, 0.5, 10**30, 1e308, "", "x", "$A$0", "A99999999999", [], [[]], ["a", "b", "c"], {}, {"a": 1})


def with_row(source, target, key, change):
    """A copy in which one row of the hidden sheet holds `change` of its bytes."""

    def row(found):
        raw = zlib.decompress(base64.b64decode("".join(re.findall(r"\|([^|<]*)\|", found[3]))))
        text = base64.b64encode(zlib.compress(change(raw))).decode()
        return f'{found[1]}<c r="B{found[2]}" t="inlineStr"><is><t>|{text}|</t></is></c>'

    pattern = rf'(<c r="A(\d+)"[^>]*><is><t[^>]*>{key}</t></is></c>)(.*?)(?=</row>)'
    return rewritten(source, target, lambda name, text: re.sub(pattern, row, text) if "workbook</t>" in text else text)


def with_sheet(source, target, change):
    """A copy whose first sheet is written from the pieces that `change` gives."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=4) as new:
        for name in old.namelist():
            with new.open(name, "w") as part:
                part.writelines(change(old.read(name)) if name == SHEET else [old.read(name)])
    return target


def test_what_is_past_the_limits_is_refused_under_a_memory_cap(example, tmp_path):
    book = example("rain-load").path

    def adding(*pieces):
        return lambda xml: [(parts := xml.partition(b"</sheetData>"))[0], *pieces, *parts[1:]]

    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    laughs = f'<!DOCTYPE a [<!ENTITY e0 "ha">{entities}]><a>&e10;</a>'
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    cases = {
        "unpacks to more than": with_sheet(book, tmp_path / "1.xlsx", adding(*[b" " * 2**20] * 301)),
        "times its size": with_sheet(book, tmp_path / "2.xlsx", adding(*[b"<row/>" * 2**18] * 20)),
        "is damaged": with_sheet(book, tmp_path / "3.xlsx", adding(b"<row>", b"<c/>" * 2**20, b"</row>")),
        "declares XML entities": with_sheet(book, tmp_path / "4.xlsx", lambda xml: [laughs.encode()]),
        "5.xlsx declares XML": with_sheet(book, tmp_path / "5.xlsx", lambda xml: [laughs.encode("utf-16")]),
        "description is damaged": with_row(book, tmp_path / "6.xlsx", "about", lambda raw: b"[" + b"[]," * 2**24),
    }
    paths = [*cases.values(), with_sheet(book, tmp_path / "far.xlsx", adding(far))]
    *refused, last = under_a_cap((["verify", path] for path in paths), 600)
    assert [
        said for words, (status, _, said) in zip(cases, refused, strict=True) if status != 2 or words not in said
    ] == []
    assert last[0] == 1 and "XFD1048576: typed in an empty cell" in last[1]


def scrambled(chance, raw):
    """The JSON with one value replaced or dropped, as likely near the top as deep down."""
    holder = data = json.loads(raw)
    while True:
        key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
        if not (isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.8):
            break
        holder = holder[key]
    if chance.random() < 0.2:
        del holder[key]
    else:
        holder[key] = chance.choice(ODD)
    return json.dumps(data).encode()


def test_a_description_changed_at_random_gives_a_result_or_a_refusal(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSHEETS_DEBUG", "1")  # so that any other exception is raised
    chance, statuses = random.Random(1), set()
    for key in ("about", "record", "page 2", "page 3", "sheet 2", "sheet 4") * (40 if FULL else 2):
        path = with_row(BOOK, tmp_path / "damaged.xlsx", key, lambda raw: scrambled(chance, raw))
        commands = (["verify"], ["show"], ["diff", BOOK], ["build", "--force", "-o", tmp_path / "back.toml"])
        statuses |= {run(*words, path)[0] for words in commands}
    assert 2 in statuses
