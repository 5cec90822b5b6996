"""Many cases at once, traced into NumPy operations."""
