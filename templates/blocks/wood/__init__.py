"""Wood as a material: sizes, design values and adjustment factors."""
