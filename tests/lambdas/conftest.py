import itertools

import ironcalc
import pytest

from calcsheets.documents.functions_file import save_functions


class Caller:
    """Calls the functions of a saved workbook in IronCalc, from a new sheet."""

    def __init__(self, path):
        self.path = path
        self._model = ironcalc.load_from_xlsx(str(path))
        self._model.delete_sheet(0)  # the examples would be worked again each time
        self._model.add_sheet("Calls")

    def __call__(self, calls):
        """Work out calls. Each is a formula, or (name, arguments...), in which ... leaves an argument out."""
        model = self._model
        for sheet, row, column in model.get_all_cells():
            if sheet == 1:
                model.clear_cell_contents(sheet, row, column)
        for row, call in enumerate(calls, 1):
            formula = call if isinstance(call, str) else self._with_cells(model, row, *call)
            model.update_cell_with_formula(1, row, 1, f"={formula}")
        model.evaluate()
        found = []
        for row in range(1, len(calls) + 1):
            value, kind = model.get_cell_value(1, row, 1), model.get_cell_type(1, row, 1)
            if kind == ironcalc.CellType.ErrorValue:
                assert value == "#N/A", calls[row - 1]
                value = None
            found.append(value)
        return found

    @staticmethod
    def _with_cells(model, row, name, *arguments):
        setters = {bool: model.update_cell_with_bool, str: model.update_cell_with_text}
        cells = []
        for column, value in zip(itertools.count(2), arguments):
            if value is not None and value is not ...:
                setters.get(type(value), model.update_cell_with_number)(1, row, column, value)
            cells.append("" if value is ... else f"{ironcalc.column_name_from_number(column)}{row}")
        return f"{name}({','.join(cells).rstrip(',')})"


@pytest.fixture(scope="session")
def publish(tmp_path_factory):
    """Gives a caller of what some files publish. It returns None for #N/A, and allows no other error."""
    made = {}

    def published(*sources):
        if sources not in made:
            path = tmp_path_factory.mktemp("functions") / "functions.xlsx"
            save_functions([str(source) for source in sources], path)
            made[sources] = Caller(path)
        return made[sources]

    return published
