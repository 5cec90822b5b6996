"""Our end of the bridge to one LibreOffice."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import sys
import weakref
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

BRIDGE = Path(__file__).with_name("bridge.py")


class OfficeError(Exception):
    pass


@cache
def installed() -> tuple[str, str] | None:
    """The paths of soffice and of a Python that has its bindings, or None."""
    if soffice := shutil.which("soffice") or shutil.which("libreoffice"):
        for python in (str(Path(os.path.realpath(soffice)).with_name("python")), "/usr/bin/python3", sys.executable):
            probe = [python, "-s", "-c", "import uno; uno.getComponentContext()"]
            if (
                shutil.which(python)
                and not subprocess.run(probe, capture_output=True, cwd="/", env=_plain()).returncode
            ):
                return soffice, python
    return None


def _plain() -> dict[str, str]:
    """The environment without the variables that would give another Python our packages."""
    return {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}


class Office:
    def __init__(self, attach: Sequence[str] = (), script: Path = BRIDGE) -> None:
        """Start a LibreOffice of our own, unless given the command that reaches a running one."""
        found = installed()
        assert found
        command = [found[1], "-s", "-B", str(script), *(["attach", *attach] if attach else ["start", found[0]])]
        # In its own session, so that it outlives Ctrl-C for long enough to undo a change.
        self._bridge = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="ascii",
            env=_plain(),
            start_new_session=True,
        )
        self.pid, self._asked = self._bridge.pid, 0
        self.close = weakref.finalize(self, _end, self._bridge)
        try:
            self._reply("it does not answer" if attach else "it did not start")
        except BaseException:
            self._bridge.terminate()
            self.close()
            raise

    def __call__(self, *request: Any) -> Any:
        self._asked += 1
        with contextlib.suppress(OSError, ValueError):  # the lack of a reply says so
            print(json.dumps([self._asked, *request]), file=self._bridge.stdin, flush=True)
        return self._reply("it has been closed")

    def _reply(self, if_none: str) -> Any:
        assert self._bridge.stdout
        for line in () if self._bridge.stdout.closed else self._bridge.stdout:
            number, _, body = line.partition(" ")
            if number == str(self._asked):  # the others answer requests that were interrupted
                if "failure" in (reply := json.loads(body)):
                    raise OfficeError(f"LibreOffice: {reply['failure']}")
                return reply["result"]
        raise OfficeError(f"LibreOffice: {if_none}")


def _end(bridge: subprocess.Popen[str]) -> None:
    """End the bridge by closing its input. It then ends a LibreOffice that it started, as it does if we are killed."""
    try:
        bridge.communicate(timeout=60)
    except (subprocess.TimeoutExpired, OSError):
        bridge.terminate()
        bridge.wait()
