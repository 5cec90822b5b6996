"""Run Typst, with its own fonts only."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ...files import using_temporary_files


class TypesetError(Exception):
    """Typst has failed. The message is its own."""


@cache
def _fonts() -> Any:
    import typst

    return typst.Fonts(include_system_fonts=False)


def typeset(source: str, files: Mapping[str, bytes], **options: Any) -> list[bytes]:
    """One PDF, or a picture of each page. The code can read `files` and nothing else."""
    import typst

    with using_temporary_files(), tempfile.TemporaryDirectory(prefix="calcsheets-") as folder:
        for name, data in {**files, "main.typ": source.encode()}.items():
            Path(folder, name).write_bytes(data)
        try:
            made = typst.Compiler(Path(folder, "main.typ"), root=Path(folder), font_paths=_fonts()).compile(**options)
        except typst.TypstError as error:
            raise TypesetError(error.message) from None
    assert made is not None
    return made if isinstance(made, list) else [made]
