"""One module a format. Its `read(source)` yields a draft for each graph in the file."""
