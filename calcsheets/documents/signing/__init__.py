"""Signing a PDF, and checking a signed one."""

import warnings

# Importing pyHanko draws this from newer releases of cryptography. DSA keys are refused here in any case.
warnings.filterwarnings("ignore", message="DSA is deprecated", module=r"pyhanko")
