"""Schedules and projects that are each past one limit."""

import io
import os
import zipfile

import openpyxl

MB = 2**20
CHAIN = 400  # longer than a recursion, at a few calls to a link, could follow
SHEET, STRINGS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
START = b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
ROW = '<row><c t="inlineStr"><is><t>{}</t></is></c></row>'
ROWS = (ROW.format("size") + ROW.format("2x4")).encode()


def workbook(parts, claimed=0):
    """With these parts in place of its own. `claimed` is the size that the last says it unpacks to."""
    openpyxl.Workbook().save(blank := io.BytesIO())
    with (
        zipfile.ZipFile(blank) as old,
        zipfile.ZipFile(made := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, True, 1) as new,
    ):
        for name, data in ({name: old.read(name) for name in old.namelist()} | parts).items():
            new.writestr(name, data)
        new.filelist[-1].file_size = claimed or new.filelist[-1].file_size
    return made.getvalue()


def worksheet(rows, before=b"", after=b""):
    return workbook({SHEET: START + before + b"<sheetData>" + rows + b"</sheetData>" + after + b"</worksheet>"})


def many(element, millions):
    """With some noise, as what packs too tightly is refused for that alone."""
    return b"".join(element * 200 + os.urandom(12).hex().encode() for _ in range(5000 * millions))


def sheets(count, size):
    return "".join(f'[[sheet]]\nid="S{n}"\ntemplate="section"\ninputs.size="{size(n)}"\n' for n in range(count))


def schedules():
    yield "zip bomb", workbook({"xl/bomb.xml": b"0"}, claimed=2**30)
    yield "shared strings", workbook({STRINGS: many(b"<si><t>a</t></si>", 4)})
    yield "styles", workbook({"xl/styles.xml": many(b"<xf/>", 3)})
    yield "worksheets", workbook({f"xl/worksheets/{n}.xml": b"" for n in range(2000)})
    yield "millions of rows", worksheet(ROWS + many(b"<row/>", 2))
    yield "millions of cells", worksheet(ROWS + b"<row>" + many(b"<c/>", 3) + b"</row>")
    yield "a far column", worksheet(ROWS + b'<row><c r="XFD3"><v>1</v></c></row>')
    claims = b'<dimension ref="A1:XFD1048576"/>', b'<mergeCells><mergeCell ref="B1:XFD1048576"/></mergeCells>'
    yield "a claim of every cell", worksheet(ROWS, *claims)
    yield "large text", b"size\n" + b" " * (100 * MB)
    yield "empty lines", b"size\n" + b"\n" * (50 * MB)
    yield "a long line", b"size\n" + b"," * (50 * MB)
    yield "a row of many lines", b"size\n" + b'"\n",,,,,,,,,,' * 500_000
    yield "a long number", b"size\n" + b"1" * 99_000


def projects():
    yield "large project", "#" * (9 * MB)
    yield "nested lists", "a = " + "[" * 100_000
    yield "nested tables", "a = " + "{a=" * 100_000
    yield "a dotted name", "a." * 200_000 + "a = 1"
    yield "many tables", "".join(f"[a{n}]\n" for n in range(400_000))
    yield "open quotes", "a = " + "“x” ‘" * 200_000
    yield "many sheets", sheets(2001, lambda n: "2x4")
    yield "a long link", sheets(1, lambda n: "=" + "1+" * MB)
    yield "a deep link", sheets(1, lambda n: "=" + "(" * 1000)
    yield "a long list", sheets(1, lambda n: "2x4") + "inputs.rows=[" + "{x=1}," * 1001 + "]"
    yield "a chain", sheets(CHAIN, lambda n: f"=S{n + 1}.size" if n < CHAIN - 1 else "2x4")
    yield "a ring", sheets(2000, lambda n: f"=S{(n + 1) % 2000}.size")
    yield "many cycles", sheets(2000, lambda n: f"=S{n ^ 1}.size")
    yield "many lost links", sheets(2000, lambda n: f"=T{n}.size")


def commands(folder):
    """By case, the command that reads it. Writes the files."""
    found = {}
    for cases, suffix, command in ((schedules, ".csv", ["batch", "section"]), (projects, ".toml", ["calc"])):
        for case, content in cases():
            is_workbook = content[:2] == b"PK"
            path = folder / f"{len(found)}{'.xlsx' if is_workbook else suffix}"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            found[case] = [*command, path]
    return found
