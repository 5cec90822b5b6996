"""The report's pictures, as SVG.

`geometry`, `labels`, `canvas` and `symbols` are the common tools. Three kinds of picture use them: a diagram is a
`plot` or a `member_sketch`, and a template's own `drawings` are made of the parts that it declares.
"""
