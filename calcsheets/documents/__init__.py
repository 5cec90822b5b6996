"""Files that users open and keep: opening, saving, stamping, signing, verifying and comparing them."""
