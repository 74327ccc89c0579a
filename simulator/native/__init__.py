"""The native tier: hot code is translated to WebAssembly, which wasmtime compiles.

    tier        decides what to translate, and when to enter native code
    regions     finds the code around a hot address, its basic blocks and its live flags
    loops       orders the blocks and nests them in loops, since WebAssembly has no `goto`
    function    writes a region as one function, with the jumps between its blocks
    blocks      writes the instructions of a block
    arithmetic  writes results, flags and conditions
    layout      says where the machine's state lies in WebAssembly's memory
    runtime     talks to wasmtime

Native code does only what is ordinary. Before anything else (a fault, a warning, a write to code,
an empty input buffer, HALT) it stops, and the interpreter executes that one instruction.
"""
