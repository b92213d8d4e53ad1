"""Codes, their views, and the readers of both: arrays, Numba and workers."""
