"""Blocks as Typst code, and running Typst to make a PDF of them."""
