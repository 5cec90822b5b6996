"""Reading a schedule of members from a CSV file or worksheet, and writing its results."""
