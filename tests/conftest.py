import functools
import gc
import os

import pytest

from calcsheets.live.applications import own_application
from calcsheets.live.libreoffice.office import installed
from support.books import SOURCES, Built, build_in_shape, template
from support.spreadsheets import IronCalc, LibreOffice
from support.sweep import LIKE_A_SAMPLE, SAMPLES

# Programs and workbooks are millions of small objects. At the usual threshold, collecting takes a third of a run.
gc.set_threshold(100_000, 20, 20)
# The files of each of these share fixtures that are slow to build.
TOGETHER = ("project", "live", "lambdas", "signing", "report", "addin")


def pytest_configure(config):
    config.option.loadscopereorder = False  # xdist would put the groups with the most tests first, not the slowest


def group(item):
    """One worker takes all the tests of a template, a folder or a file, and so builds what they share once."""
    if marker := item.get_closest_marker("xdist_group"):
        return marker.args[0]
    chosen = item.callspec.params if hasattr(item, "callspec") else {}
    case = chosen["case"] if isinstance(chosen.get("case"), dict) else {}
    named = (chosen.get("name"), chosen.get("template"), case.get("template"))
    folder = item.path.parent.name
    others = folder if folder in TOGETHER else f"{folder}.{item.path.stem}"
    return next((n for n in named if isinstance(n, str) and n in SOURCES), others)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(group(item)))
    yield
    # The many short groups of the templates come last, so that the workers finish together.
    short = SOURCES.keys() - {*SAMPLES, *LIKE_A_SAMPLE}
    items.sort(key=lambda item: group(item) if group(item) in short else "")


def pytest_sessionfinish():
    gc.freeze()  # or pytest would search all that is still held for cycles, several times over


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The workbook of a template's example, by default in its smallest shape. Shared, so not to be changed."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "example-workbooks"  # of all the workers
    folder.mkdir(exist_ok=True)

    @functools.lru_cache(maxsize=8)
    def build(name, shape, units):
        path = folder / f"{name}-{shape}-{units}.xlsx"
        return (
            Built(path)
            if path.exists()
            else build_in_shape(name, shape, units, template(name)._compiled.program.example, path)
        )

    return lambda name, shape=None, units="US": build(
        name, shape or template(name)._compiled.program.shapes[0].name, units
    )


@pytest.fixture(scope="session")
def ironcalc():
    return IronCalc()


def require_libreoffice():
    if not installed():
        # A skip in CI would hide that the main oracle never ran.
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("needs LibreOffice Calc and its Python bindings (Debian: libreoffice-calc, python3-uno)")


@pytest.fixture(scope="session")
def libreoffice():
    require_libreoffice()
    office = LibreOffice()
    yield office
    office.close()


@pytest.fixture(scope="session", params=["ironcalc", "libreoffice"])
def engine(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def office():
    """LibreOffice as an xlwings application."""
    require_libreoffice()
    with own_application() as app:
        yield app
