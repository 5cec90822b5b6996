"""Run commands in a process whose memory is capped."""

import contextlib
import io
import json
import os
import subprocess
import sys

import pytest


def under_a_cap(commands, megabytes):
    """The status, output and errors of each command."""
    if sys.platform != "linux":
        pytest.skip("the cap on memory is Linux's")
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread sets memory aside
    done = subprocess.run(
        [sys.executable, "-P", __file__, str(megabytes)],
        input=json.dumps(list(commands), default=str),
        env=env,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    answers = json.loads(done.stdout)
    assert [err for _, _, err in answers if "MemoryError" in err] == []
    return answers


def _answer(command):
    from calcsheets.cli.main import main

    with contextlib.redirect_stdout(out := io.StringIO()), contextlib.redirect_stderr(err := io.StringIO()):
        return main(command), out.getvalue()[:10_000], err.getvalue()[:1000]


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]) * 2**20,) * 2)
    print(json.dumps([_answer(command) for command in json.load(sys.stdin)]))
