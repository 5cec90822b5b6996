"""The lightest candidate that passes."""
