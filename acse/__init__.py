"""A toolchain for learning how a compiler works."""

__version__ = "0.1.0"
