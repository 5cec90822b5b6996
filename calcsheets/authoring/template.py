"""Templates and blocks: the class body that gathers and names what is declared in it."""

from __future__ import annotations

import re
import sys
from contextvars import ContextVar
from itertools import islice
from traceback import walk_stack
from typing import Any, ClassVar, Self, TypeVar

from ..errors import TemplateError
from .formulas import Formula, condition

T = TypeVar("T")
_CALL_SITES_KEPT = 8  # enough to see past the helper functions through which a step may be declared


class Draft:
    """What one template's class body has declared so far."""

    def __init__(self) -> None:
        self.items: list[Declared] = []
        self.conditions: list[Formula] = []


_draft: ContextVar[Draft | None] = ContextVar("draft", default=None)


def _current() -> Draft:
    draft = _draft.get()
    if draft is None:
        raise TemplateError("inputs, steps and blocks must be declared inside a Template's class body")
    return draft


def conditions_here(only: Formula | None) -> list[Formula]:
    """The conditions of each enclosing When, and `only` if it is given."""
    return _current().conditions + ([] if only is None else [condition(only)])


class Declared:
    """Anything that a template declares. It takes its name from the first attribute it is assigned to."""

    public_name: str
    symbol: str
    owner: object
    conditions: list[Formula]
    # The file and line of the calls that declared it, innermost first. They are for the template reference, and are
    # never compiled: moving a line must not change a digest.
    call_sites: list[tuple[str, int]]

    def declare(self, only: Formula | None = None, symbol: str = "") -> None:
        """Add this item to the template whose class body is running."""
        callers = islice(walk_stack(sys._getframe(1)), _CALL_SITES_KEPT)
        self.call_sites = [(frame.f_code.co_filename, line) for frame, line in callers]
        self.public_name, self.symbol, self.owner = "", symbol, None
        self.conditions = conditions_here(only)
        _current().items.append(self)


def _assign(owner: object, attribute: str, value: object, before: object) -> None:
    """Name an item after the attribute that it is assigned to. A second attribute of one owner gives its symbol."""
    if isinstance(before, Declared) and before is not value:
        raise TemplateError(f"{attribute} is defined twice")
    if isinstance(value, Declared):
        name = attribute.removesuffix("_")  # lambda_ is published as lambda
        if not value.public_name:
            value.public_name, value.owner = name, owner
        elif value.owner is owner and not value.symbol and name != value.public_name:
            value.symbol = name


class When:
    """`with When(condition):` makes all that is declared inside apply only then. None is always."""

    def __init__(self, test: Formula | None) -> None:
        self._tests = [] if test is None else [condition(test)]

    def __enter__(self) -> None:
        self._before = _current().conditions
        _current().conditions = self._before + self._tests

    def __exit__(self, *_: object) -> None:
        _current().conditions = self._before


class _BlockType(type):
    """Gives each block the list of the items that its __init__ declares."""

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        items = _current().items
        start = len(items)
        block = super().__call__(*args, **kwargs)
        block._items = items[start:]
        return block


class Block(metaclass=_BlockType):
    """Reusable engineering: a class whose __init__ declares inputs and steps as attributes."""

    _items: list[Declared]

    def __setattr__(self, attribute: str, value: Any) -> None:
        _assign(self, attribute, value, self.__dict__.get(attribute))
        super().__setattr__(attribute, value)

    def add(self, name: str, item: T) -> T:
        """Give an item a computed name, as in a loop, and return the item."""
        setattr(self, name, item)
        if isinstance(item, Declared):
            item.owner = None  # so that keeping it under a short attribute does not change its symbol
        return item

    def suffix(self, suffix: str) -> Self:
        """Set apart the names of a block that is used twice: F_b_adj becomes F_b_neg_adj."""

        def longer(name: str) -> str:
            is_name = name.isidentifier()  # a symbol may be a phrase
            return re.sub(r"(_adj|_star|)$", rf"{suffix}\1", name, count=1) if is_name else name

        for item in self._items:
            item.public_name, item.symbol = longer(item.public_name), longer(item.symbol)
        return self


class _ClassBody(dict[str, Any]):
    """The namespace of a template's class body, which names each item as it is assigned."""

    def __setitem__(self, attribute: str, value: Any) -> None:
        _assign(_current(), attribute, value, self.get(attribute))
        super().__setitem__(attribute, value)


class _TemplateType(type):
    """Opens a Draft before a template's class body runs, and stores what was declared on the class."""

    @classmethod
    def __prepare__(cls, name: str, bases: tuple[type, ...], /, **_: Any) -> _ClassBody:
        if any(getattr(base, "declared", ()) for base in bases):
            raise TemplateError(f"{name} cannot extend another template: share a Block instead")
        _draft.set(Draft())
        return _ClassBody()

    def __new__(
        cls, class_name: str, bases: tuple[type, ...], body: _ClassBody, name: str = "", title: str = ""
    ) -> Any:
        items = _current().items
        _draft.set(None)
        words = re.sub(r"(?<=[a-z\d])(?=[A-Z])", " ", class_name)
        heading = (name or words.lower().replace(" ", "-"), title or words.capitalize())
        return super().__new__(cls, class_name, bases, {**body, "declared": items, "heading": heading})


class Template(metaclass=_TemplateType):
    """A calculation. `class Joist(Template, name="joist", title="Floor joist")`; both are optional."""

    declared: ClassVar[list[Declared]]
    heading: ClassVar[tuple[str, str]]
