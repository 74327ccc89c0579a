"""Random patterns that mean the same to us and to Python's `re`, and the words to try them on."""

import re
from itertools import product

from hypothesis import strategies as st

WORDS = ["".join(letters) for length in range(5) for letters in product("abc", repeat=length)]

patterns = st.recursive(
    st.sampled_from(["a", "b", "c", "a", "b", "[ab]", "[^a]", "[b-c]", ".", "()"]),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map("".join),
        st.tuples(inner, inner).map(lambda pair: "({}|{})".format(*pair)),
        st.tuples(inner, st.sampled_from(["*", "*", "+", "?", "{2}", "{0,2}", "{2,}"])).map(
            lambda pair: "({}){}".format(*pair)
        ),
    ),
    max_leaves=7,
)


def by_re(pattern):
    return [word for word in WORDS if re.fullmatch(pattern, word)]


def by_us(automaton):
    return [word for word in WORDS if automaton.accepts(word)]
