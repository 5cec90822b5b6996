"""A package as a typeset report: PDF, HTML, or the output of a notebook."""
