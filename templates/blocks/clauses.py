"""Clause numbers of ASCE 7, which differ by edition."""

from calcsheets.authoring import *

from .basis import Code


def asce(code: Code, clause: str, *, in_05: str = "", in_10: Formula | str = "", in_22: str = "") -> Formula:
    """The citation of an ASCE 7 clause in the edition that the code adopts.

    `clause` is numbered as in ASCE 7-16. Give the numbers of the editions that differ.
    """
    others = [
        (f"ASCE 7 {number}" if isinstance(number, str) else Text("ASCE 7 {}", number), code.asce.eq(edition))
        for number, edition in ((in_05, "7-05"), (in_10, "7-10"), (in_22, "7-22"))
        if isinstance(number, Formula) or number
    ]
    return Cases(*others, otherwise=f"ASCE 7 {clause}")
