"""One module a format. Its `read(source)` yields a builder for each graph in the file."""
