"""A calc package as data: its sheets, links, stamp and fingerprint. Every output is written from this."""
