"""One module a format. Its `read(file)` yields a `GraphBuilder` for each graph in the file."""
