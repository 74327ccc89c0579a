"""Grammars as text: bison files and the blackboard's notation, read and written."""
