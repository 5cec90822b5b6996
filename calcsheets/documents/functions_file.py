"""Save the workbook of LAMBDA functions."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..evaluation.registry import built_in_functions, load
from ..files import write_whole
from ..ir.program import Program
from ..workbook.lambdas.workbook import build_functions
from .saving import check_target


def save_functions(sources: Sequence[str], path: Path, force: bool = False) -> list[str]:
    """Save the functions that these templates publish, or with none the built-in ones, and return their names."""
    check_target(path, (".xlsx",), force)
    programs = [_publisher(source) for source in sources] or built_in_functions()
    data = build_functions(programs)
    check_target(path, (".xlsx",), force)
    write_whole(path, data)
    return [function.name for program in programs for function in program.functions]


def _publisher(source: str) -> Program:
    if not source.lower().endswith(".py"):
        raise InputError(f"{source}: give the .py file of a template, or no file for the built-in functions")
    if not (program := load(source).program).functions:
        raise InputError(f'{source} publishes no function: add Publish("MY_NAME", result, arguments...) to it')
    return program
