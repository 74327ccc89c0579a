"""Item automata, the lookaheads that each LR method gives their items, and the tables."""
