"""The engine: it lists the elimination forests of a graph, compiled or in plain Python."""
