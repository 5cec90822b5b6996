"""Everyday inputs for the template tests, and short ways to run them."""

import pytest

import calcsheets
from support.results import plain

LUMBER = {"size": "2x10", "species": "DF-L", "grade": "No.2"}
JOIST = LUMBER | {"span": "14 ft", "spacing": "16 in", "q_D": "15 psf", "q_L": "40 psf", "bearing_length": "1.5 in"}
GLULAM = {"material": "glulam", "size": "5.125x24", "combination": "24F-V4"}
# A template, and the inputs that a test changes.
JOBS = {
    "joist": ("sawn-beam", JOIST),
    "lumber": ("design-values", LUMBER),
    "glulam": ("design-values", GLULAM),
    "section": ("section", {"size": "2x10"}),
}


def run(job, **changes):
    """A change to None removes that input."""
    template, inputs = JOBS[job]
    return calcsheets.load(template).evaluate({k: v for k, v in (inputs | changes).items() if v is not None})


def values(job, **changes):
    return plain(run(job, **changes))


def refusal(job, **changes):
    with pytest.raises(calcsheets.InputError) as caught:
        run(job, **changes)
    return str(caught.value)


def label(value):
    """A readable test id."""
    return ",".join(f"{k}={v}" for k, v in value.items())[:70] if isinstance(value, dict) else None
