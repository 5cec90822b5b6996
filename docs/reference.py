"""Write templates.md from the templates themselves: python docs/reference.py"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from calcsheets.ir.expr import Expr, branches
from calcsheets.ir.program import REMARKS, Node, Program
from calcsheets.registry import built_in, built_in_modules
from calcsheets.text.describe import example_file, input_rows, limits, pattern
from calcsheets.text.maths import Static

PAGE = Path(__file__).with_name("templates.md")
OPENING = """# Template reference

Generated from the templates by `python docs/reference.py`. Do not edit.

`calcsheets show TEMPLATE` prints the inputs and limits. A step marked * can be entered in place of its formula.
Where a step varies by load combination, its name holds the value in the combination that governs the first check
to read it, and `<name>_<check>` the value for each later check. [The wood templates](wood.md) gives the rules behind
these formulas, and what is unconfirmed.
"""


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(c.replace("|", "\\|").replace("\n", "<br>") for c in cells) + " |"

    return ["", line(heads), "|" + "---|" * len(heads), *map(line, rows)]


def _clauses(program: Program, clause: Expr | None) -> str:
    return "; ".join(dict.fromkeys(map(Static(program).string, branches(clause)))) if clause else ""


def _step(program: Program, node: Node) -> list[str]:
    name = f"`{node.name}{'[i]' if node.axes else ''}`" + (" *" if node.entry == node.name else "")
    formula = Static(program).string(node.expr) if node.expr and node.type != "text" else ""
    return [
        name,
        node.title,
        node.unit,
        "<br>".join(f"`{x}`" for x in formula.splitlines()),
        _clauses(program, node.clause),
    ]


def _template(program: Program) -> list[str]:
    lines = ["", f"## `{program.name}`: {program.title}", "", program.description]
    lines += ["", "```toml", example_file(program), "```", "", "### Inputs"]
    inputs = ([f"`{name}`", *rest] for name, *rest in input_rows(program))
    lines += _table(("Name", "Meaning", "Allowed", "Default"), inputs)
    steps = [n for _, nodes in program.printed() for n in nodes if n.kind != "input" and n.entry in ("", n.name)]
    steps += [n for n in program.nodes if n.axes and n.kind == "step" and not n.working]
    lines += [
        "",
        "### Results",
        *_table(("Name", "Meaning", "Unit", "Formula", "Clause"), (_step(program, n) for n in steps)),
    ]
    lines += ["", "### Refusals", "", *(f"- `{limit}`" for limit in limits(program))]
    remarks = (
        f"- {REMARKS[n.kind]}: `{pattern(program, n.expr)}`" for n in program.nodes if n.kind in REMARKS and n.expr
    )
    return [*lines, "", "### Remarks that may stand beside the verdict", "", *dict.fromkeys(remarks)]


def page() -> str:
    return (
        OPENING + "\n".join(line for name in built_in_modules() for line in _template(built_in(name)._program)) + "\n"
    )


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
