"""What stands where on each sheet, with one module for each part of a sheet."""
