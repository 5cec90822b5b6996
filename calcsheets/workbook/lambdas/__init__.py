"""Published steps as LAMBDA functions, and the workbook that holds them."""
