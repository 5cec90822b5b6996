"""Excel workbooks with live formulas: writing them, and reading them back."""
