"""How much of a program a page holds. Whatever is cut at one of these, the page says so."""

CHARACTERS = 200_000
LINES = 2_000
TOKENS = 10_000
INSTRUCTIONS = 10_000
"""In a listing, and among those that the actions emit."""

GRAPH_BLOCKS = 400
GRAPH_INSTRUCTIONS = 2_000
LIVE_REGISTERS = 40

RUN_STEPS = 100_000
"""Unless the user asks for another length, of at most `LONGEST_RUN`."""
LONGEST_RUN = 1_000_000
ARRAY_ELEMENTS = 200
MESSAGES = 100
