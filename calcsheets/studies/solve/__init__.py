"""The value of an input at a limit or a target."""
