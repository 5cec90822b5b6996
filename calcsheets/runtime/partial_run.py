"""A run of only a part of a template, such as what its drawings or picks read."""

from __future__ import annotations

from .calculation import Calculation


class PartialRun(Calculation):
    def _refuse_if_broken(self) -> None:
        """Refuse nothing: a value that fails costs only what reads it, and the whole calculation gives refusals."""
