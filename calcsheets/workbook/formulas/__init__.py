"""Expressions as spreadsheet formulas, and the cells and names that those read."""
