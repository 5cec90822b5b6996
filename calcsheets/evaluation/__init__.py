"""Finding a template, keeping its compiled form, and evaluating it."""
