"""Markdown for the generated pages."""

from collections.abc import Iterable, Sequence


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    """The lines of a Markdown table, after a blank one."""

    def line(cells: Sequence[object]) -> str:
        return "| " + " | ".join(str(c).replace("|", "\\|").replace("\n", "<br>") for c in cells) + " |"

    return ["", line(heads), "|" + "---|" * len(heads), *map(line, rows)]


def section(heading: str, lines: Sequence[str]) -> list[str]:
    """The lines under their heading, or nothing if there are no lines."""
    return ["", heading, "", *lines] if lines else []


def joined(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n"
