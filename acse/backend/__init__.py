"""From instructions on virtual registers to assembly: flow graph, analyses, allocation."""
