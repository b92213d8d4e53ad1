"""The order of a chordal graph: each vertex sweeps along its insertion path."""
