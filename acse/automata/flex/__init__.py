"""Reads flex files, and scans with their rules as the generated C would."""
