"""The LibreOffice that a user has running, and the workbooks in it. Looking does not disturb it."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Running(NamedTuple):
    pid: int
    command: list[str]  # that reaches it

    def workbooks(self) -> list[str]:
        """The paths of its open workbooks, found from the files that its process holds."""
        found = set()
        with contextlib.suppress(OSError):
            for held in Path(f"/proc/{self.pid}/fd").iterdir():
                with contextlib.suppress(OSError):
                    found.add(os.readlink(held))
        return sorted(path for path in found if path.lower().endswith((".xlsx", ".xlsm")))


def running() -> Iterator[Running]:
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            program = Path(os.readlink(process / "exe"))
            if program.name == "soffice.bin" and process.stat().st_uid == os.getuid():
                words = map(os.fsdecode, (process / "cmdline").read_bytes().split(b"\0"))
                profile = [word for word in words if word.startswith("-env:UserInstallation=")]
                if not any("/calcsheets-soffice-" in word for word in profile):  # that is another run's own
                    yield Running(int(process.name), [str(program.with_name("soffice")), *profile])
