"""The caution that a table's row may carry."""

from calcsheets.authoring import *


def warn_of_caution(table: Table, *, row: Formula, subject: Formula) -> None:
    Warn(Text("{}: {}", subject, table.value("caution", row)), when=table.filled("caution", row))
