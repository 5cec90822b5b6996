"""No name that the docs have shown is ever removed. `python tests/support/public_names.py` pins the new ones."""

import pytest

from support.public_names import is_shown, listed, of_template, of_the_package

LISTED = listed()


def lost(now, is_in_scope):
    now = dict(now)
    owners = [owner for owner in LISTED if is_in_scope(owner)]
    assert owners
    return [f"{owner}: {name}" for owner in owners for name in LISTED[owner] if name not in now.get(owner, ())]


def test_the_package_keeps_its_names():
    assert lost(of_the_package(), lambda owner: not owner.startswith("template ")) == []


@pytest.mark.parametrize("name", LISTED["templates"])
def test_a_template_keeps_its_inputs_choices_and_results(name):
    assert lost(of_template(name), lambda owner: owner.startswith(f"template {name} ")) == []


def test_a_lost_name_is_noticed():
    fewer = [(owner, [name for name in names if name != "static_head"]) for owner, names in of_template("rain-load")]
    assert lost(fewer, lambda owner: owner.startswith("template rain-load ")) == [
        "template rain-load inputs: static_head"
    ]


@pytest.mark.parametrize(
    ("owner", "shown", "internal"),
    [
        ("template sawn-beam results", "f_b", "C_D_rows"),
        ("LiveWorkbook", "push", "write_inputs"),
        ("authoring.Step", "eq", "is_load"),
    ],
)
def test_only_what_the_docs_show_is_pinned(owner, shown, internal):
    assert is_shown(owner, shown) and not is_shown(owner, internal)
    assert shown in LISTED[owner] and internal not in LISTED[owner]
