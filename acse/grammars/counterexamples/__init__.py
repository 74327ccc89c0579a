"""Inputs that lead an LR parser into a conflict, with a derivation for each of its moves."""
