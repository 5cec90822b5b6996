"""Projects: from a file, a workbook or Python to a package, and from a package to a file."""
