"""Clause numbers in the connection chapters, each of which was one lower in NDS 2005."""

import re

from calcsheets.authoring import *

from ..basis import Code


def nds(code: Code, clause: str, *, in_2005: str = "") -> Formula:
    """The citation of a connection clause in the edition of the NDS that the code adopts.

    `clause` is numbered as from NDS 2015. Give `in_2005` where more than its chapter differed.
    """
    older = in_2005 or re.sub(r"(?<![\d.-])1[1-3](?=\.\d)", lambda chapter: str(int(chapter[0]) - 1), clause)
    return If(code.nds.eq(2005), f"NDS {older}", f"NDS {clause}")
