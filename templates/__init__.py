"""The built-in templates, grouped as the book is, with the blocks and tables that they share."""

# The template that a starter workbook shows.
FEATURED = "sawn-beam"
