"""The parts of a beam calculation, in the order that they are worked."""
