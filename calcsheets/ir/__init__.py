"""The compiled form of a template: plain data that every back end reads."""
