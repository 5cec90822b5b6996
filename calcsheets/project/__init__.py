"""A job of many sheets: its links, wildcards and defaults, its evaluation, and its fingerprint."""
