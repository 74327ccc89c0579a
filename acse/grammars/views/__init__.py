"""Automata, tables, trees and reports, as text and as Graphviz graphs."""
