"""The edition of SDPWS that a building code adopts, and its clause numbers."""

from calcsheets.authoring import *

from ..basis import Code

_CODES = {2005: ("IBC 2006",), 2015: ("IBC 2015", "IBC 2018"), 2021: ("IBC 2021", "IBC 2024")}


def under(code: Code, year: int) -> Formula:
    """The condition that the code adopts the SDPWS of this `year`: 2005, 2015 or 2021."""
    return code.code.eq(*_CODES[year])


def sdpws_year(code: Code) -> Formula:
    return Cases((2005, under(code, 2005)), (2015, under(code, 2015)), otherwise=2021)


def sdpws(code: Code, clause: str, *, in_2005: str = "", in_2021: str = "") -> Formula:
    """The citation of an SDPWS clause in the edition that the code adopts.

    `clause` is numbered as in SDPWS 2015. Give the numbers of the editions that differ; one may start with "IBC".
    """
    others = [
        (number if number.startswith("IBC") else f"SDPWS {number}", under(code, year))
        for number, year in ((in_2005, 2005), (in_2021, 2021))
        if number
    ]
    return Cases(*others, otherwise=f"SDPWS {clause}")
