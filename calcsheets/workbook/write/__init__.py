"""From an evaluated project to the bytes of its workbook."""
