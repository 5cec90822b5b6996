"""Units: their spellings, their sizes (from Pint), and quantities as engineers type them."""
