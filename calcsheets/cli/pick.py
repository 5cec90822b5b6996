"""The pick command."""

from __future__ import annotations

from argparse import Namespace

from ..errors import InputError
from ..evaluation.registry import example_projects, load
from ..studies.pick.search import pick
from .commands import answered
from .sources import gather_inputs, is_file


def run(args: Namespace) -> int:
    if is_file(args.source) or args.source in example_projects():
        raise InputError(f'{args.source}: pick takes a template. In a project file, write size = "auto"')
    inputs = gather_inputs(args.inputs, args.files) | ({"units": args.units} if args.units else {})
    result = pick(load(args.source), args.name, inputs)
    return answered(args, result)
