"""The compiled kernel. Each module has a plain Python twin, which the tests hold it to."""
