"""What a template takes and gives: for `calcsheets show` and the template reference."""

from __future__ import annotations

import json
import re
from typing import Any

from ..ir.expr import Expr, branches
from ..ir.program import Node, Program
from ..runtime.inputs import allowed
from .formulas import Static
from .hand_calculation import table, wrapped


def default_of(program: Program, node: Node) -> str:
    if node.expr is None:
        return "optional" if node.optional else "required"
    return Static(program).string(node.expr).replace("\n", " ")


def pattern(program: Program, words: Expr) -> str:
    """A message, with each value that it quotes as <name>."""
    parts = words.args if words.op == "join" else (words,)
    shown = [(branches(part)[0], part.op == "text") for part in parts]
    return "".join(p.tag[0] if is_text else f"<{Static(program).string(p)}>" for p, is_text in shown)


def limits(program: Program) -> list[str]:
    return list(dict.fromkeys(pattern(program, n.expr) for n in program.nodes if n.kind == "limit" and n.expr))


def input_rows(program: Program) -> list[list[str]]:
    """A row for each input: its name, meaning, allowed values and default."""
    return [
        [node.name.replace(".", "[i]."), node.title, allowed(node, every=True), default_of(program, node)]
        for node in program.nodes
        if node.kind == "input"
    ]


def describe(program: Program) -> str:
    lines = [f"{program.name}: {program.title}", *wrapped(program.description, 0), "", "Inputs"]
    for name, title, permitted, default in input_rows(program):
        lines += wrapped(
            f"  {name}: {title} ({default if default in ('optional', 'required') else 'default ' + default})", 6
        )
        lines += wrapped(f"      {permitted}", 6)
    if found := limits(program):
        lines += ["", "Refused", *(line for limit in found for line in wrapped(f"  {limit}", 6))]
    if program.checks:
        lines += ["", "Checks", *table([[c.ratio, program.by_name[c.ratio].title] for c in program.checks])]
    if overrides := [n.name + "[i]" * len(n.axes) for n in program.entries.values() if n.kind == "step"]:
        lines += ["", "Results that may be entered in place of their formula", *wrapped("  " + ", ".join(overrides), 2)]
    return "\n".join(lines)


def example_file(program: Program) -> str:
    """The template's example as TOML."""

    def written(value: Any) -> str:
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{named(key)} = {written(item)}" for key, item in value.items()) + " }"
        if isinstance(value, list):
            return "[\n" + "".join(f"  {written(item)},\n" for item in value) + "]"
        # ASCII, so that any console can redirect it to a file. TOML has no surrogate pairs, as JSON has.
        return re.sub(r"[^ -~]", lambda m: f"\\U{ord(m[0]):08X}", json.dumps(value, ensure_ascii=False))

    def named(key: str) -> str:
        return key if key.isidentifier() and key.isascii() else written(key)

    return "\n".join(f"{named(name)} = {written(value)}" for name, value in program.example.items())
