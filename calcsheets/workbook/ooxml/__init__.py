"""The file format. All hand-written XML and all use of openpyxl's internals is in this folder."""
