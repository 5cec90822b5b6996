"""Elastic analysis of a continuous beam. It knows nothing of the material."""
