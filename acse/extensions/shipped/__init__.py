"""The shipped extensions: one exam construct to a file, using the public API alone."""
