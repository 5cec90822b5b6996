"""How hard the tests that cover every template try."""

import os

import pytest

from calcsheets.evaluation.registry import built_in_modules

FULL = bool(os.environ.get("CALCSHEETS_FULL_SWEEP"))
in_full_sweep = pytest.mark.skipif(not FULL, reason="slow: set CALCSHEETS_FULL_SWEEP=1")
# These stand for the built-in templates in tests of what the engine does alike for all.
SAMPLES = ("sawn-beam", "section", "bolt")
# Their larger shapes are those of sawn-beam, with another material.
LIKE_A_SAMPLE = ("glulam-beam", "scl-beam")


def seeds(count):
    """A third of them, unless the sweep is full."""
    return range(count if FULL else count // 3)


def is_thorough(name):
    return FULL or name in SAMPLES or name not in built_in_modules()
