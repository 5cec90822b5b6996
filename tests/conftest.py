import os

import pytest

from support.spreadsheets import IronCalc, LibreOffice


@pytest.fixture(scope="session")
def ironcalc():
    return IronCalc()


@pytest.fixture(scope="session")
def libreoffice():
    if not LibreOffice.available():
        # A skip in CI would hide that the main oracle never ran.
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("needs LibreOffice Calc and its Python bindings (Debian: libreoffice-calc, python3-uno)")
    office = LibreOffice()
    yield office
    office.close()


@pytest.fixture(scope="session", params=["ironcalc", "libreoffice"])
def engine(request):
    return request.getfixturevalue(request.param)
