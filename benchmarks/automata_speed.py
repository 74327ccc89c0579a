"""Times the way from a pattern to its minimal DFA, side by side with automata-lib.

The language is "the n-th symbol from the end is a", whose minimal DFA has 2^n states. The two
take turns, and each one's best time counts. The exit status is 1 if the target is missed.

    pip install -e '.[benchmark]'
    python benchmarks/automata_speed.py
"""

from __future__ import annotations

import argparse
import gc
import sys
import time
from collections.abc import Callable
from importlib.metadata import version

from acse.automata import minimise

TARGET = 2.0
"""How many times faster than automata-lib we mean to be."""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-n", type=int, default=14, choices=range(1, 17), help="(default: 14)")
    parser.add_argument("--rounds", type=int, default=7, help="(default: 7)")
    arguments = parser.parse_args()
    try:
        from automata.fa.dfa import DFA
        from automata.fa.nfa import NFA
    except ImportError:
        sys.exit("automata-lib is not installed: pip install -e '.[benchmark]'")

    pattern = "(a|b)*a" + "(a|b)" * (arguments.n - 1)
    rival = f"automata-lib {version('automata-lib')}"
    builders: dict[str, Callable[[], int]] = {
        "acse": lambda: len(minimise(pattern)),
        rival: lambda: len(DFA.from_nfa(NFA.from_regex(pattern), minify=True).states),
    }
    best = dict.fromkeys(builders, float("inf"))
    for _ in range(max(1, arguments.rounds)):
        for name, build in builders.items():
            gc.collect()
            start = time.process_time()
            states = build()
            best[name] = min(best[name], time.process_time() - start)
            if states != 2**arguments.n:
                sys.exit(f"{name} built {states:,} states, not {2**arguments.n:,}")

    print(f"pattern to minimal DFA, {2**arguments.n:,} states, processor time")
    for name, seconds in best.items():
        print(f"  {name:<20} {seconds:7.3f} s")
    ratio = best[rival] / best["acse"]
    print(f"acse is {ratio:.1f} times as fast (target: {TARGET:.1f})")
    return 0 if ratio >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
