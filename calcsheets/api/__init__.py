"""The classes and functions that `calcsheets` exports. Each is a thin front for a layer below."""
