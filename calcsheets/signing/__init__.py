"""Signing a PDF, and checking a signed one."""
