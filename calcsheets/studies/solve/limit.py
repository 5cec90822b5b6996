"""The greatest or least value of an input that passes."""

from __future__ import annotations

import math
from collections import Counter

from ...errors import InputError
from ...evaluation.template import Evaluation
from ...units.number_text import show
from .answer import Finding, NoAnswer
from .survey import Stretch, Survey
from .trials import Trial, Trials

PASSES, FAILS = 1, -1
_MOST_NAMED = 4
_DUST = 1e-6


def ratio(trial: Trial) -> float:
    return float(trial.result.calc.values.get("ratio_max") or 0) if trial.result is not None else math.nan


def governing(result: Evaluation) -> str:
    """The title of the check with the highest ratio."""
    calc = result.calc
    return calc.program.by_name[f"ratio_{calc.values['governing_check']}"].title.lower() if calc.checks() else ""


def _judge(trial: Trial) -> tuple[int | None, float]:
    if trial.result is None:
        return None, math.inf
    return PASSES if trial.result.ok else FAILS, abs(math.log(ratio(trial))) if ratio(trial) > 0 else math.inf


def limit(trials: Trials, find: str, between: tuple[float, float] | None) -> Finding:
    if not trials.template.program.checks:
        raise InputError(f"{trials.template.name} has no checks, so {trials.name} has no limit: give a target")
    survey = Survey(trials, _judge, between)
    runs = survey.look()
    trials.require_load()
    if len({run.side for run in runs} & {PASSES, FAILS}) < 2:
        runs = survey.look(wide=True)
    if not any(run.side == PASSES for run in runs):
        raise _nothing_passes(trials, survey)
    find = find or _direction(trials, survey, runs)
    if find == "least" and runs[0].side == PASSES:
        runs = survey.look(negative=True)
    # From the safe end, up to the first failure. A stretch that is refused is passed over.
    ordered = runs if find == "greatest" else runs[::-1]
    start = next(n for n, run in enumerate(ordered) if run.side == PASSES)
    stop = next((n for n in range(start, len(runs)) if ordered[n].side == FAILS), len(runs))
    last = max(n for n in range(stop) if ordered[n].side == PASSES)
    edge = ordered[last].last if find == "greatest" else ordered[last].first
    before = [run for run in ordered[:last] if run.side != PASSES and not _is_dust(run, edge)]
    notes = _notes(trials, runs, before, ordered[last + 1 :])
    if last + 1 == len(runs):
        if not survey.is_edge(edge.x):
            raise InputError(
                f"{trials.name} has no {find} value: it still passes at {trials.text(edge.x)}, "
                f"with a ratio of {show(ratio(edge), 'ratio')}" + "".join(f"; {note}" for note in notes)
            )
        cause, by = "range", "the range searched" if between else "its allowed range"
        notes.insert(0, f"no check limits {trials.name}: this is the end of {by}")
    elif (beyond := ordered[last + 1].first if find == "greatest" else ordered[last + 1].last).result is not None:
        cause, by = "check", governing(beyond.result)
        if not trials.is_whole and ratio(beyond) - ratio(edge) > 1e-3:
            notes.insert(0, f"the ratio steps to {show(ratio(beyond), 'ratio')} just beyond this {trials.name}")
    else:
        cause, by = "refusal", "a refusal"
        said = f"no check limits {trials.name}, but beyond this it is refused"
        for run in ordered[stop : stop + 1]:
            failing = trials.text((run.first if find == "greatest" else run.last).x)
            said = f"the next {trials.name} allowed, {failing}, fails; those between are refused"
        notes.insert(0, f"{said}: {beyond.refusal}")
    return Finding(trials.name, edge.x, trials.unit, find, cause, by, tuple(notes))


def _is_dust(run: Stretch, edge: Trial) -> bool:
    """Is it refused only at values so small that the arithmetic gives out, as for a length of 1e-8 ft?"""
    return run.side is None and run.first.x >= 0 and 0 < run.last.x < _DUST * min(1, edge.x)


def _direction(trials: Trials, survey: Survey, runs: list[Stretch]) -> str:
    """The way to search: toward failure or, where nothing fails, the way that the ratio rises."""
    passing = [run for run in runs if run.side == PASSES]
    low, high = passing[0].first, passing[-1].last
    failing = [run.first.x for run in runs if run.side == FAILS]
    below, above = any(x < low.x for x in failing), any(x > high.x for x in failing)
    if not failing:
        if not math.isclose(ratio(low), ratio(high), rel_tol=1e-6):
            return "greatest" if ratio(high) > ratio(low) else "least"
        below, above = runs[0].side is None, runs[-1].side is None
        if not below and not above:
            below, above = survey.is_edge(low.x), survey.is_edge(high.x)
    if below and above:
        usual = trials.usual() or 0
        is_nearer = min(usual, low.x) > 0 and usual / low.x < high.x / usual
        return "least" if trials.is_whole or is_nearer else "greatest"
    return "least" if below else "greatest"


def _notes(trials: Trials, runs: list[Stretch], before: list[Stretch], beyond: list[Stretch]) -> list[str]:
    """Notes on whatever makes 'everything up to the limit passes, and nothing beyond it' untrue."""

    def stretch(run: Stretch) -> str:
        low, high = trials.text(run.first.x), trials.text(run.last.x)
        low = "just over 0" if 0 < run.first.x < 1e-11 else low
        if run is runs[0] or run is runs[-1]:
            return f"at {high} and below" if run is runs[0] else f"at {low} and above"
        return f"at {low}" if low == high else f"from {low} to {high}"

    notes = []
    for run in reversed(before):
        inner = run.last if run is runs[0] else run.first
        what = f"also fails in {governing(inner.result)}" if inner.result is not None else "is also refused"
        notes.append(f"{trials.name} {what} {stretch(run)}" + (f": {inner.refusal}" if inner.refusal else ""))
    notes += [f"{trials.name} passes again {stretch(run)}" for run in beyond if run.side == PASSES]
    more = [f"further ranges like these: {len(notes) - _MOST_NAMED}"] if notes[_MOST_NAMED:] else []
    return notes[:_MOST_NAMED] + more


def always_refused(trials: Trials) -> InputError:
    made = trials.in_order()
    if not made:
        return InputError(f"no value of {trials.name} lies in the range given")
    commonest = Counter(str(trial.branches) for trial in made).most_common(1)[0][0]
    usual = trials.usual() or 1
    trial = min((t for t in made if str(t.branches) == commonest), key=lambda t: abs(t.x - usual))
    return InputError(f"every {trials.name} is refused. At {trials.text(trial.x)}: {trial.refusal}")


def _nothing_passes(trials: Trials, survey: Survey) -> InputError:
    best = min((trial for trial in trials.in_order() if trial.result is not None), key=ratio, default=None)
    if best is None or best.result is None:
        return always_refused(trials)
    which = " of 0 or more" if survey.omits_negatives() else ""
    return NoAnswer(
        f"no {trials.name}{which} passes. The nearest is {trials.text(best.x)}, "
        f"where {governing(best.result)} has a ratio of {show(ratio(best), 'ratio')}"
    )
