"""Members: sections, design values and beams."""
