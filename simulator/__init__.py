"""The MACE machine: instruction set, assembler, object files and two engines."""
