import functools

import pytest

from support.books import build_in_shape, template


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The workbook of a template's example, by default in its smallest shape. Shared, so not to be changed."""
    folder = tmp_path_factory.mktemp("examples")

    @functools.cache
    def build(name, shape, units):
        return build_in_shape(
            name, shape, units, template(name)._program.example, folder / f"{name}-{shape}-{units}.xlsx"
        )

    return lambda name, shape=None, units="US": build(name, shape or template(name)._program.shapes[0].name, units)
