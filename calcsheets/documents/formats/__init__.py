"""The output formats: a module for each, and table.py, which lists them with what each can do."""
