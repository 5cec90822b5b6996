"""A project as a typeset report: PDF, HTML, or the output of a notebook.

`content/` decides what is said, and `drawing/` makes its pictures. `pdf.py` writes that with `typst/`, and `html.py`
with `mathml.py`.
"""
