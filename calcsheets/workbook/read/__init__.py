"""From a saved or open workbook back to its inputs, and to what has changed in it."""
