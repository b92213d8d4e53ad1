"""Graphs: how users give them, how the engine numbers them, and whether they are chordal."""
