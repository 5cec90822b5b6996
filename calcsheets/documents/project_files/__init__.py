"""Reading and writing project and input files, which are TOML."""
