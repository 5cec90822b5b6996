"""Running a compiled template on floats. Nothing here imports SymPy or Pint until asked to."""
