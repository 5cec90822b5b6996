"""Read the clauses of the standards out of a step's citation."""

import re
from itertools import product
from typing import NamedTuple

from calcsheets.ir.expr import Expr, branches
from calcsheets.ir.program import Program

# A standard is named by its initials, with or without a number. "Statics" and "Maker's report" name none.
_STANDARD = re.compile(r"((?:ASCE|ACI|TMS) \d+|[A-Z]{3,}|Supplement|Breyer|Handbook) (.+)")
_HEADINGS = {"Supplement": "NDS Supplement"}
_KIND = r"(?:Commentary )?(?:Table|Eq\.|Fig\.|Example|Art\.|Appendix|chapter)?"
_NUMBERED = re.compile(rf"({_KIND})s? ?([A-Z]?[.\d]\S*(?: to \d\S*)?|[A-Z]$)")
_EDITION = re.compile(r"^20\d\d,? ")


class Clause(NamedTuple):
    """A numbered part of a standard. `kind` is a word such as "Table", or empty for a section."""

    standard: str
    kind: str
    number: str

    @property
    def label(self) -> str:
        return f"{self.kind} {self.number}".strip()

    @property
    def order(self) -> tuple[object, ...]:
        """A key that sorts 3.9 before 3.10, a table beside the section of its number, and appendices last."""
        parts = re.findall(r"\d+|[A-Za-z]+", self.number)
        return self.standard.casefold(), [(0, int(p)) if p.isdigit() else (1, p) for p in parts], self.label


def clauses_cited(program: Program, citation: Expr) -> set[Clause]:
    """Every clause that a citation can name, in any edition and for any inputs."""
    return {clause for wording in wordings(program, citation) for clause in clauses_in(wording)}


def clauses_in(citation: str) -> list[Clause]:
    """The clauses in a text such as "ASCE 7 7.6.1, Fig. 7-9; NDS Tables 2.3.2 and N3"."""
    found = []
    for cited in filter(None, map(_STANDARD.fullmatch, citation.split("; "))):
        standard, rest = _HEADINGS.get(cited[1], cited[1]), _EDITION.sub("", cited[2])
        if not _NUMBERED.match(rest):
            found.append(Clause(standard, "", rest))  # a publication's title
            continue
        kind = ""
        for joint, part in re.findall(r"(, | and )(.+?)(?=, | and |$)", f", {rest}"):
            if numbered := _NUMBERED.match(part):
                # "Fig. 6-11A, 6-11B" and "Tables 2.3.2 and N3" give the kind once. A section's number has no hyphen.
                is_same_kind = joint == " and " or "-" in numbered[2]
                kind = numbered[1].strip() or (kind if is_same_kind else "")
                found.append(Clause(standard, kind, numbered[2]))
    return found


def wordings(program: Program, text: Expr) -> set[str]:
    """Every text that an expression can give. A part that is computed some other way is left blank."""
    match text.op:
        case "text":
            return {text.tag[0]}
        case "if":
            return {wording for branch in branches(text) for wording in wordings(program, branch)}
        case "join":
            return set(map("".join, product(*(wordings(program, part) for part in text.args))))
        case "cell":
            return {str(cell) for cell in program.tables[text.tag[0]].column(text.tag[1]) if cell}
        case "at":
            return wordings(program, text.args[0])
        case "ref" if (formula := program.by_name[text.tag[0]].expr) is not None:
            return wordings(program, formula)
    return {""}
