"""Calculations as text: numbers, symbols, formulas and the printed page."""
