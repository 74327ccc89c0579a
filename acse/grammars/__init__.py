"""Context-free grammars and their parsers. Knows nothing of LANCE."""
