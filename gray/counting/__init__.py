"""Counting forests, and what follows from it: ranks, uniform samples and the treedepth."""
