"""Settings and strategies for the property tests, which try the same examples on every run."""

from pathlib import Path

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

from support.sweep import FULL

# Otherwise Hypothesis leaves its caches in whichever folder a test has changed to.
set_hypothesis_home_dir(Path(__file__).parents[2] / ".pytest_cache" / "hypothesis")


def examples(usually, in_full_sweep):
    """The settings of a test that tries this many examples."""
    return settings(
        max_examples=in_full_sweep if FULL else usually,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
    )


def jumbles(starts, pieces, most):
    """Texts made of one of `starts` and up to `most` of `pieces`."""
    tails = st.lists(st.sampled_from(pieces), min_size=1, max_size=most).map("".join)
    return st.tuples(st.sampled_from(starts), tails).map("".join)


def damaged(text, pieces):
    """Copies of `text` with one to four of `pieces` put in."""

    def inserted(slips):
        letters = list(text)
        for place, piece in slips:
            letters.insert(place, piece)
        return "".join(letters)

    slip = st.tuples(st.sampled_from(range(len(text))), st.sampled_from(pieces))
    return st.lists(slip, min_size=1, max_size=4).map(inserted)
