"""Templates for single members: sections, design values, beams, columns, studs, decking and bearing."""
