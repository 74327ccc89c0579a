"""What a semantic action calls: the program being built, its labels, symbols and expressions.

`Program` is built up one floor to a file: `emitter`, `expressions`, `variables`, `control`.
"""
