"""Write templates.md, clauses.md, and a page in templates/ for each template: python docs/reference.py"""

from collections import defaultdict
from pathlib import Path

from citations import Clause, clauses_cited, wordings
from markup import joined, section, table
from source_lines import SourceLine, declaration, source_line

from calcsheets.evaluation.registry import built_in, built_in_modules
from calcsheets.ir.expr import Expr
from calcsheets.ir.program import REMARKS, Node, Program
from calcsheets.text.describe import example_file, input_rows, limits, pattern
from calcsheets.text.formulas import Static

INDEX, FOLDER = Path(__file__).with_name("templates.md"), Path(__file__).with_name("templates")
CLAUSE_INDEX = INDEX.with_name("clauses.md")
GENERATED = "Generated from the templates by `python docs/reference.py`. Do not edit."
OPENING = f"""# Template reference

{GENERATED}

Each page gives a template's inputs, formulas, refusals and remarks; `calcsheets show TEMPLATE` prints the inputs and
limits. Where a step varies by load combination, its name holds the value in the combination that governs the first
check to read it, and `<name>_<check>` the value for each later check. [The wood templates](wood.md) gives the rules
behind these formulas. [Verification](verification.md) compares them with published examples, and lists what is
unconfirmed. [From Breyer's book](book.md) finds a template by section or problem, and the
[index of clauses](clauses.md) finds the steps that apply a clause. Each step links to its line in the source."""
CLAUSE_OPENING = f"""# Index of clauses

{GENERATED}

Each clause that a step or check cites, with the templates that have the step and its line in the source. A step is
listed under the clause's number in every edition that it supports, so one number may stand for different rules in
different editions. A clause that only an input, a refusal or a remark cites is not listed. The
[template reference](templates.md) gives the formulas."""


def _clauses(program: Program, clause: Expr | None) -> str:
    said = sorted(wordings(program, clause)) if clause else ()
    return "; ".join(dict.fromkeys(part for each in said for part in each.split("; ") if part))


def _name(node: Node) -> str:
    return f"`{node.name}{'[i]' if node.axes else ''}`"


def _step(program: Program, node: Node) -> tuple[str, ...]:
    source = source_line(declaration(program, node))
    name = f"[{_name(node)}](../../{source.address})" + (" *" if node.entry == node.name else "")
    formula = Static(program).string(node.expr) if node.expr and node.type != "text" else ""
    lines = "<br>".join(f"`{line}`" for line in formula.splitlines())
    return name, node.title, node.unit, lines, _clauses(program, node.clause)


def results_shown(program: Program) -> list[tuple[str, list[Node]]]:
    """The steps and checks that a template's page lists, under their headings."""
    groups = [
        (heading or "General", [n for n in nodes if n.kind != "input" and n.entry in ("", n.name)])
        for heading, nodes in program.printed()
    ]
    groups.append(("By row", [n for n in program.nodes if n.axes and n.kind == "step" and not n.working]))
    return [(heading, nodes) for heading, nodes in groups if nodes]


def _results(program: Program) -> list[str]:
    lines = ["", "## Results", ""]
    lines += ["Each name links to its line in the source. A step marked * can be entered in place of its formula."]
    for heading, nodes in results_shown(program):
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


def _citing_steps() -> dict[tuple[Clause, SourceLine], list[tuple[str, Node]]]:
    """The templates and steps that cite each clause from each line of the source."""
    found = defaultdict(list)
    for template in built_in_modules():
        program, steps = built_in(template).program, {}
        for node in (node for _, nodes in results_shown(program) for node in nodes if node.clause):
            # The copies of a step that later checks read are left out.
            steps.setdefault(id(declaration(program, node)), node)
        for node in steps.values():
            for clause in clauses_cited(program, node.clause):
                found[clause, source_line(declaration(program, node))].append((template, node))
    return found


def clause_index() -> str:
    by_standard = defaultdict(list)
    for (clause, source), steps in sorted(_citing_steps().items(), key=lambda entry: (entry[0][0].order, entry[0][1])):
        names_by_title = defaultdict(dict)
        for _, node in steps:
            names_by_title[node.title][_name(node)] = None
        named = "\n".join(f"{', '.join(names)}: {title}" for title, names in names_by_title.items())
        templates = ", ".join(dict.fromkeys(f"[{template}]" for template, _ in steps))
        by_standard[clause.standard].append((clause.label, named, templates, f"[{source}](../{source.address})"))
    lines = [CLAUSE_OPENING]
    for standard, rows in by_standard.items():
        lines += ["", f"## {standard}", *table(("Clause", "Step", "Templates", "Source"), rows)]
    return joined([*lines, "", *(f"[{name}]: templates/{name}.md" for name in built_in_modules())])


if __name__ == "__main__":
    pages = {INDEX: index(), CLAUSE_INDEX: clause_index()}
    pages |= {FOLDER / f"{name}.md": page(name) for name in built_in_modules()}
    FOLDER.mkdir(exist_ok=True)
    for path in set(FOLDER.glob("*.md")) - pages.keys():
        path.unlink()
    for path, text in pages.items():
        path.write_text(text, "utf-8", newline="\n")
