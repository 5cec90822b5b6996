"""Only workbook/ooxml/ knows the file format, and no layer reaches into another's objects."""

import ast
import re
from collections import defaultdict
from pathlib import Path

import pytest

import calcsheets

ENGINE = Path(calcsheets.__file__).parent
FENCED = "workbook.ooxml"
# The layers that handle workbooks. Others write markup of their own, such as HTML and SVG.
NEAR_THE_FENCE = ("workbook", "addin", "live")
FORMAT_MODULES = re.compile(r"(?:xml|lxml|zipfile|openpyxl\.(?:xml|reader|writer|packaging|[\w.]*\b_\w+))\b")
XML = re.compile(r"""</\w|(?<!\?P)<\w[\w:]*(?:/?>| [\w:]+=["'])|\w\.(?:xml|rels)\b""")
OF_NAMED_TUPLES = {"_asdict", "_fields", "_make", "_replace"}
# Attributes of libraries, whose names a layer happens to use too.
OF_LIBRARIES = {("packing.py", "_drawing"), ("outside_pdf.py", "_data")}


def layer_of(path):
    top, *rest = path.relative_to(ENGINE).with_suffix("").parts
    return f"{top}.{rest[0]}" if top == "workbook" else top


@pytest.fixture(scope="module")
def layers():
    """Each layer's syntax nodes, with the file that each is in."""
    found = defaultdict(list)
    for path in sorted(ENGINE.rglob("*.py")):
        if layer_of(path) != "templates":
            found[layer_of(path)] += [(path.name, node) for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    return found


def is_private(name):
    """Names such as __init__ and _repr_html_ are protocols."""
    return name.startswith("_") and not name.endswith("_") and name not in OF_NAMED_TUPLES


def attributes_defined(nodes):
    """Those that the classes set on themselves, and the functions, methods and fields."""
    for _, node in nodes:
        match node:
            case ast.Attribute(ast.Name("self" | "cls"), name, ast.Store()) | ast.FunctionDef(name):
                yield name
            case ast.AnnAssign(ast.Name(name)) | ast.Assign([ast.Name(name)]):
                yield name


def private_attributes_from_outside(nodes):
    """Those that a layer uses but does not define. A class may use what it inherits."""
    own = set(attributes_defined(nodes))
    attributes = ((file, node) for file, node in nodes if isinstance(node, ast.Attribute))
    used = {(file, node.attr) for file, node in attributes if getattr(node.value, "id", "") != "self"}
    return {(file, name) for file, name in used if is_private(name) and name not in own}


def uses_of_the_format(nodes):
    """The XML, the imports and the private attributes of libraries that belong inside the fence."""
    found = private_attributes_from_outside(nodes)
    for file, node in nodes:
        match node:
            case ast.Constant(str(text)) if XML.search(text):
                found.add((file, text))
            case ast.Import(names):
                found |= {(file, each.name) for each in names if FORMAT_MODULES.match(each.name)}
            case ast.ImportFrom(str(module), names, 0):
                found |= {(file, module) for each in names if FORMAT_MODULES.match(f"{module}.{each.name}")}
    return found


def test_xml_and_the_internals_of_openpyxl_stay_in_one_folder(layers):
    near = [layer for layer in layers if layer.startswith(NEAR_THE_FENCE) and layer != FENCED]
    assert {layer: found for layer in near if (found := uses_of_the_format(layers[layer]))} == {}
    assert uses_of_the_format(layers[FENCED])


@pytest.mark.parametrize(
    "source",
    [
        "import zipfile",
        "from xml.etree import ElementTree",
        "from openpyxl.worksheet._reader import WorkSheetParser",
        "from openpyxl.worksheet import _writer",
        "from openpyxl.xml.constants import REL_NS",
        "cell._hyperlink = link",
        """f'<c r="{address}"'""",
        "'</sheetData>'",
        "parts['xl/styles.xml']",
    ],
)
def test_each_way_through_the_fence_is_seen(source):
    assert uses_of_the_format([("", node) for node in ast.walk(ast.parse(source))])


def test_no_layer_uses_a_private_attribute_of_another(layers):
    """It goes by names: one that a layer uses must be defined in that layer, or in none."""
    ours = {name for nodes in layers.values() for name in attributes_defined(nodes)}
    borrowed = {use for nodes in layers.values() for use in private_attributes_from_outside(nodes)} - OF_LIBRARIES
    assert {(file, name) for file, name in borrowed if name in ours} == set()
