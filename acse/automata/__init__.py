"""Regular expressions, finite automata and the scanner. Knows nothing of LANCE."""
