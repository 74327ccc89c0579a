"""Transformations that keep the language of a grammar. They drop precedence."""
