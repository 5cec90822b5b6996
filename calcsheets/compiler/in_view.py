"""What a worksheet keeps in view: the everyday inputs and the key results."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from ..authoring.statements import Everyday, InView, KeyResults
from ..authoring.template import Declared
from ..errors import TemplateError, nearest
from ..ir.everyday import everyday_inputs
from ..ir.program import Program
from .lowering import Lowering


def with_view(program: Program, declared: list[Declared], lower: Lowering) -> Program:
    """The program with the `everyday` and `key_results` that were declared."""

    def named(kind: type[InView], known: Collection[str], what: str) -> tuple[str, ...]:
        try:
            parts = (part for item in declared if isinstance(item, kind) for part in item.parts)
            words = (word for part in parts for word in (part.split() if isinstance(part, str) else [lower.name(part)]))
            return tuple(dict.fromkeys(_resolved(words, known, program.load_types, what)))
        except TemplateError as error:
            raise TemplateError(f"{kind.__name__}: {error}") from None

    inputs = named(Everyday, [*(node.name for node in program.inputs()), *program.lists], "an input or a List")
    printed = [n.name for n in program.nodes if n.kind in ("step", "input") and not n.working]
    results = named(KeyResults, printed, "a printed step")
    axes = {axis for name in results for axis in program.by_name[name].axes}
    if len(axes) > 1:
        raise TemplateError(f"KeyResults: they may vary along one axis, but vary along {' and '.join(sorted(axes))}")
    return replace(program, everyday=everyday_inputs(program, inputs), key_results=results)


def _resolved(words: Iterable[str], known: Collection[str], load_types: Iterable[str], what: str) -> Iterator[str]:
    """The names that these words stand for. A * is each load type that gives a known name."""
    for word in words:
        names = [word.replace("*", t) for t in load_types] if "*" in word else [word]
        if not (found := [name for name in names if name in known]):
            raise TemplateError(f"{word} is not {what}.{nearest(word, known)}")
        yield from found
