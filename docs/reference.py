"""Write templates.md, and a page in templates/ for each template: python docs/reference.py"""

from collections import defaultdict
from pathlib import Path

from markup import joined, section, table

from calcsheets.evaluation.registry import built_in, built_in_modules
from calcsheets.ir.expr import Expr, branches
from calcsheets.ir.program import REMARKS, Node, Program
from calcsheets.text.describe import example_file, input_rows, limits, pattern
from calcsheets.text.formulas import Static

INDEX, FOLDER = Path(__file__).with_name("templates.md"), Path(__file__).with_name("templates")
GENERATED = "Generated from the templates by `python docs/reference.py`. Do not edit."
OPENING = f"""# Template reference

{GENERATED}

Each page gives a template's inputs, formulas, refusals and remarks; `calcsheets show TEMPLATE` prints the inputs and
limits. Where a step varies by load combination, its name holds the value in the combination that governs the first
check to read it, and `<name>_<check>` the value for each later check. [The wood templates](wood.md) gives the rules
behind these formulas. [Verification](verification.md) compares them with published examples, and lists what is
unconfirmed. [From Breyer's book](book.md) finds a template by section or problem."""


def _clauses(program: Program, clause: Expr | None) -> str:
    said = map(Static(program).string, branches(clause)) if clause else ()
    return "; ".join(dict.fromkeys(part for each in said for part in each.split("; ") if part))


def _step(program: Program, node: Node) -> tuple[str, ...]:
    name = f"`{node.name}{'[i]' if node.axes else ''}`" + (" *" if node.entry == node.name else "")
    formula = Static(program).string(node.expr) if node.expr and node.type != "text" else ""
    lines = "<br>".join(f"`{line}`" for line in formula.splitlines())
    return name, node.title, node.unit, lines, _clauses(program, node.clause)


def _results(program: Program) -> list[str]:
    groups = [
        (heading or "General", [n for n in nodes if n.kind != "input" and n.entry in ("", n.name)])
        for heading, nodes in program.printed()
    ]
    groups.append(("By row", [n for n in program.nodes if n.axes and n.kind == "step" and not n.working]))
    lines = ["", "## Results", "", "A step marked * can be entered in place of its formula."]
    for heading, nodes in groups:
        if nodes:
            rows = (_step(program, node) for node in nodes)
            lines += ["", f"### {heading}", *table(("Name", "Meaning", "Unit", "Formula", "Clause"), rows)]
    return lines


def page(name: str) -> str:
    program = built_in(name).program
    links = f"[All templates](../templates.md), [verification](../verification.md#{name})."
    lines = [f"# `{name}`: {program.title}", "", f"{GENERATED} {links}", "", program.description]
    lines += ["", "```toml", example_file(program), "```", "", "## Inputs"]
    lines += table(("Name", "Meaning", "Allowed", "Default"), ([f"`{n}`", *rest] for n, *rest in input_rows(program)))
    remarks = (
        f"- {REMARKS[n.kind]}: `{pattern(program, n.expr)}`" for n in program.nodes if n.kind in REMARKS and n.expr
    )
    lines += _results(program) + section("## Refusals", [f"- `{limit}`" for limit in limits(program)])
    return joined(lines + section("## Remarks that may stand beside the verdict", list(dict.fromkeys(remarks))))


def index() -> str:
    folders = defaultdict(list)
    for name, module in built_in_modules().items():
        program = built_in(name).program
        summary = " ".join(program.description.partition("\n\n")[0].split())
        folders[module.split(".")[-2]].append((f"[`{name}`](templates/{name}.md)", program.title, summary))
    lines = [OPENING]
    for folder, rows in sorted(folders.items()):
        lines += ["", f"## {folder.replace('_', ' ').capitalize()}", *table(("Template", "Title", "For"), rows)]
    return joined(lines)


if __name__ == "__main__":
    pages = {INDEX: index()} | {FOLDER / f"{name}.md": page(name) for name in built_in_modules()}
    FOLDER.mkdir(exist_ok=True)
    for path in set(FOLDER.glob("*.md")) - pages.keys():
        path.unlink()
    for path, text in pages.items():
        path.write_text(text, "utf-8", newline="\n")
