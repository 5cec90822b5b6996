"""Live workbooks: one module for each part of a sheet, and the reading of a saved one."""
