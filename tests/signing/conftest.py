import pytest
import typst

from calcsheets.documents.signing.digest import sealed
from calcsheets.documents.signing.sign import load_key, sign
from support.certificates import credentials

SOURCE = b"""
#pdf.attach("calcsheets.json", bytes("[\\"as built\\"]"), mime-type: "application/json")
#outline()
= Joist
$M = (w L^2) / 8$
#pagebreak()
= Header
Bending passes.
"""


@pytest.fixture(scope="session")
def plain():
    return typst.compile(SOURCE, ignore_system_fonts=True)


@pytest.fixture(scope="session")
def files(tmp_path_factory):
    return credentials(tmp_path_factory.mktemp("credentials"))


@pytest.fixture(scope="session")
def key(files):
    return load_key(files.p12, lambda: files.passphrase)


@pytest.fixture(scope="session")
def built(plain):
    return sealed(plain, "pdf", stamped=False, signed=False)


@pytest.fixture(scope="session")
def ready(plain):
    return sealed(plain, "pdf", stamped=True, signed=True)


@pytest.fixture(scope="session")
def signed(ready, key):
    return sign(ready, key, "Issued for permit")
