"""A Hamilton cycle with ranks on the forests of any graph. docs/any-graph.md has the proof."""
