"""Design value tables. README.md says where each comes from and how well it is confirmed."""

from __future__ import annotations

import csv
from importlib import resources

NDS_EDITIONS = ("2005", "2015", "2018", "2024")
EDITIONS = {"nds": NDS_EDITIONS, "sdpws": ("2005", "2015", "2021")}


def read(name: str, *, standard: str = "nds") -> list[dict[str, str]]:
    """The rows of a table, with `editions` also given as a band of the standard, such as nds_min to nds_max."""
    editions = ";".join(EDITIONS[standard])
    text = resources.files(__name__).joinpath(f"{name}.csv").read_text("utf-8")
    rows = list(csv.DictReader(text.splitlines()))
    for row in rows:
        if row["editions"] == "any":
            row["editions"] = editions
        if row["editions"] not in editions:
            raise ValueError(f"{name}.csv: editions {row['editions']} are not consecutive; split the row")
        row[f"{standard}_min"], row[f"{standard}_max"] = row["editions"][:4], row["editions"][-4:]
    return rows
