"""The worksheet functions, for the classic add-in and for xlwings Lite.

Docstrings and `doc` are Excel's help, of at most 255 characters. Arguments' names become names in VBA. xlwings
takes a type hint as a converter, so each is Any.
"""

from collections.abc import Sequence
from typing import Any

from ..errors import InputError, quoted
from ..evaluation.template import Evaluation
from ..live.safe_xlwings import xlwings
from ..units.conversion import convert
from ..units.headers import one_unit, read_beside
from ..units.parsing import UnitError
from . import tables
from .arguments import read_arguments
from .cells import answer, single, word
from .finding import find
from .picking import picked
from .solving import solved_value

__all__ = ["CS_CHECKS", "CS_CONVERT", "CS_INPUTS", "CS_PICK", "CS_RESULTS", "CS_SOLVE", "CS_STEPS", "CS_VALUE"]

# Without err_to_str an error would arrive as a blank, and a row of errors would be dropped.
_CELLS: dict[str, Any] = {"ndim": 2, "err_to_str": True}
_TEMPLATE = "A built-in template's name, or the name of your own .py template in a registered folder."
_INPUTS = (
    'Pairs such as "span", "14 ft" or "span (ft)", 14; a range of names, values and units; a row of headers and '
    'then a row of values; or a list\'s name and then its range with headers. Add "units", "SI" for SI results.'
)
_PICK_INPUTS = (
    'The other inputs, as for CS_VALUE. Add the pair "max_depth", "10 in" for a depth limit, or "options" and a range '
    "of your own candidates."
)


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg(
    "result", doc='A result\'s name, with the unit wanted in brackets, as in "M (kN*m)"; or "status".', **_CELLS
)
@xlwings.arg("*inputs", doc=_INPUTS, **_CELLS)
def CS_VALUE(template: Any, result: Any, *inputs: Any) -> Any:
    """One result of a calculation, or #REFUSED with the cause."""
    return answer(lambda: tables.value(_evaluate(template, inputs), word(result, "the result's name")))


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg("*inputs", doc=_INPUTS, **_CELLS)
def CS_RESULTS(template: Any, *inputs: Any) -> Any:
    """A table of every result of a calculation: name, value, unit and meaning."""
    return answer(lambda: tables.results(_evaluate(template, inputs)))


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg("*inputs", doc=_INPUTS, **_CELLS)
def CS_CHECKS(template: Any, *inputs: Any) -> Any:
    """The verdict of a calculation, what was assumed or not checked, and a table of its checks."""
    return answer(lambda: tables.checks(_evaluate(template, inputs)))


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg("*inputs", doc=_INPUTS, **_CELLS)
def CS_STEPS(template: Any, *inputs: Any) -> Any:
    """The hand calculation as a table: each step's formula, substitution, result and reference."""
    return answer(lambda: tables.steps(_evaluate(template, inputs)))


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg(
    "picked_input", doc='The input to pick, such as "size" or "count"; a quantity may have a unit: "D (mm)".', **_CELLS
)
@xlwings.arg("*inputs", doc=_PICK_INPUTS, **_CELLS)
def CS_PICK(template: Any, picked_input: Any, *inputs: Any) -> Any:
    """The lightest size, ply count or fastener count that passes; or #REFUSED with the cause or the nearest miss."""
    return answer(lambda: picked(find(word(template, "the template")), word(picked_input, "the input to pick"), inputs))


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg(
    "choices_of", doc="Optional. An input's name, to get only its choices, as a column for a dropdown.", **_CELLS
)
def CS_INPUTS(template: Any, choices_of: Any = None) -> Any:
    """A table of a template's inputs, with their units, defaults and choices."""

    def work() -> tables.Rows:
        program, name = find(word(template, "the template")).program, word(choices_of, "choices_of", required=False)
        return tables.choices(program, name) if name else tables.inputs(program)

    return answer(work)


@xlwings.func
@xlwings.arg("template", doc=_TEMPLATE, **_CELLS)
@xlwings.arg("solve_for", doc='A numeric input\'s name, with the unit wanted in brackets, as in "span (ft)".', **_CELLS)
@xlwings.arg("*inputs", doc=_INPUTS, **_CELLS)
def CS_SOLVE(template: Any, solve_for: Any, *inputs: Any) -> Any:
    """The greatest or least value of an input that passes. Add "target", "ratio_max=0.9" to meet a target instead."""

    def work() -> Any:
        found = find(word(template, "the template"))
        return solved_value(found, word(solve_for, "solve_for"), read_arguments(found.program, inputs))

    return answer(work)


@xlwings.func
@xlwings.arg("quantity", doc='A number, or text with its unit, such as "14 ft".', **_CELLS)
@xlwings.arg("to_unit", doc='The unit wanted, such as "kN*m". lb is a force.', **_CELLS)
@xlwings.arg("from_unit", doc="Optional. The unit of a bare number.", **_CELLS)
def CS_CONVERT(quantity: Any, to_unit: Any, from_unit: Any = None) -> Any:
    """A quantity as a number in another unit."""
    return answer(
        lambda: _converted(
            single(quantity, "the quantity"), word(to_unit, "to_unit"), word(from_unit, "from_unit", required=False)
        )
    )


def _evaluate(template: Any, inputs: Sequence[Any]) -> Evaluation:
    found = find(word(template, "the template"))
    return found.evaluate(read_arguments(found.program, inputs))


def _converted(quantity: Any, target: str, beside: str) -> float:
    if isinstance(quantity, bool) or not isinstance(quantity, str | int | float):
        raise InputError(f"the quantity is {'blank' if quantity is None else quoted(quantity)}: enter a number")
    try:
        magnitude, unit = read_beside(quantity, beside) if isinstance(quantity, str) else (quantity, beside)
        if not unit:
            raise UnitError("it needs a unit, in its text or as the third argument")
        return convert(magnitude, one_unit(unit, ""), one_unit(target, ""))
    except UnitError as error:
        raise InputError(f"{quoted(quantity)} cannot be given in {quoted(target)}: {error}") from None
