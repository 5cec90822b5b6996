"""Is a file what was built, and how does it differ from another?"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files import Name, read_whole
from ..project.differences import Change, differences
from ..project.record import record, require_format
from .opening import OpenedProject, is_project_file, is_workbook
from .saving import LARGEST_REPORT
from .signing.digest import state

_LATER_MARKER = re.compile(rb"calcsheets-digest (?!1 )(\d{1,9}) ")
_DAMAGE = (LookupError, TypeError, AttributeError, ValueError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class Findings:
    """The differences that `verify` or `diff` found.

    Each of its `changes` has `kind`, `sheet`, `cell`, `name`, `before` and `after`. Its `notes` are lines of text that
    tell of no change. `print(findings)` shows both. `if findings:` raises TypeError, since true could mean either
    changed or unchanged: test `ok`.
    """

    changes: tuple[Change, ...]
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        raise TypeError("true could mean changed or unchanged: test .ok, or .changes")

    @property
    def ok(self) -> bool:
        """This is true if nothing has changed."""
        return not self.changes

    def __str__(self) -> str:
        count = len(self.changes)
        verdict = f"CHANGED: {count} difference{'s' * (count > 1)}" if count else "Unchanged"
        return "\n".join([*self.notes, verdict, *(f"  {change}" for change in self.changes)])

    def to_dict(self) -> dict[str, Any]:
        """Return the `status` ("changed" or "unchanged"), the `changes` and the `notes` as plain data."""
        changes = [change._asdict() for change in self.changes]
        return {"status": "changed" if changes else "unchanged", "changes": changes, "notes": list(self.notes)}


def verify(path: Name, *, trust: Iterable[Name] = ()) -> Findings:
    """Return what has changed in a workbook, PDF or HTML file since calcsheets built it.

    `trust` gives the paths of certificates. If there are any, the certificate of a PDF's signer must chain to one of
    them.
    """
    path, roots = Path(path), [Path(each) for each in ([trust] if isinstance(trust, str | os.PathLike) else trust)]
    suffix = path.suffix.lower()
    if suffix == ".pdf":
        from .signing.check import check_pdf

        data = _report(path)
        found = check_pdf(data, str(path), roots)
        try:
            about = _described(path, _attached(path, data))
        except InputError as error:
            # The changes say that it is damaged; and a newer record is no reason not to check the file.
            about = [] if found.changes else [str(error)]
        return Findings(tuple(map(Change, found.changes)), (*about, *found.notes))
    if suffix != ".html" and not is_workbook(path):
        raise InputError(f"{path}: verify takes an .xlsx, .pdf or .html file that calcsheets wrote")
    if roots:
        raise InputError(f"{path} cannot be checked against a certificate: only a PDF is signed")
    if suffix == ".html":
        if (seal := state(_report(path))) is None:
            raise InputError(f"{path} was not built by calcsheets, or its end has been cut off")
        return Findings(
            () if seal.intact and not seal.appended else (Change("The file was changed after it was built."),)
        )
    from ..workbook.read.changes import compare
    from ..workbook.read.printed_changes import UNRECORDED, printed_changes
    from ..workbook.read.saved_book import SavedBook, reporting_manifest_damage

    book = SavedBook(path)
    with reporting_manifest_damage(path):
        comparison, built = compare(book), book.json("record")
        notes = [*_described(path, built), *comparison.notes]
        notes += [UNRECORDED] if built["stamp"] and book.format == 1 else []
        return Findings((*printed_changes(book, comparison.moves), *comparison.changes()), tuple(notes))


def _report(path: Path) -> bytes:
    data = read_whole(path, LARGEST_REPORT)
    if (marker := _LATER_MARKER.search(data)) and state(data) is None:
        raise InputError(f"{path} is sealed in format {marker[1].decode()}, which needs a newer calcsheets")
    return data


def _attached(path: Path, data: bytes) -> Any:
    from .signing.check import attachment

    try:
        return json.loads(attachment(data, str(path)) or "")
    except (ValueError, RecursionError):
        raise InputError(
            f"{path} was not built by calcsheets, or has lost the record that was attached to it"
        ) from None


def _described(path: Path, found: Any) -> list[str]:
    try:
        require_format(path, found)
        stamp = found["stamp"]
        status = "Stamped by {engineer}, license {license}, {date}".format_map(stamp) if stamp else "Preliminary"
        acknowledged = [f"Acknowledged as failing: {line}" for line in (stamp["acknowledged"] if stamp else ())]
        return [f"{status}. Built by calcsheets {found['version']}, fingerprint {found['fingerprint']}", *acknowledged]
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(f"{path}: its record of what was built is damaged") from None


def diff(old: Name, new: Name, *, trusted: bool = False) -> Findings:
    """Return the inputs, results and verdicts that differ between two revisions of a project.

    Each may be a project file, a workbook or a PDF. `trusted` is as for `load_project`.
    """
    (a, edits_a, notes_a), (b, edits_b, notes_b) = (_revision(Path(path), trusted) for path in (old, new))
    try:
        # A damaged record may hold anything where text belongs.
        changes = [Change(*map(str, change)) for change in differences(a, b)]
        return Findings((*changes, *edits_a, *edits_b), (*notes_a, *notes_b))
    except _DAMAGE as error:
        raise InputError(f"{old} or {new} has a damaged record of what was built") from error


def _revision(path: Path, trusted: bool) -> tuple[Any, list[Change], list[str]]:
    """Its record, what was changed in it that no record shows, and notes."""
    edits: list[str] = []
    notes: list[str] = []
    if path.suffix.lower() == ".pdf":
        found, edits = _attached(path, read_whole(path, LARGEST_REPORT)), [c.kind for c in verify(path).changes]
    elif is_workbook(path) or is_project_file(path):
        source = OpenedProject(path, trusted)
        # An untouched workbook says what was issued, even if its template has since been corrected.
        if not (found := source.book and source.book.untouched_record()):
            project, disagreements, noted = source.evaluate()
            found, edits, notes = record(project), disagreements or [], list(noted)
        edits += source.book.printed_edits() if source.book else []
    else:
        raise InputError(f"{path}: diff takes a project file (.toml), a workbook (.xlsx) or a PDF")
    _described(path, found)
    return found, [Change(f"in {path}, {edit}") for edit in edits], [f"{path}: {note}" for note in notes]
